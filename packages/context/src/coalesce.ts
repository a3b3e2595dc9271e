import { type Context, currentContext, runInContext } from "./context.ts";
import { waitBriefly } from "./scope.ts";

/** One caller's part in a piece of work that serves many. */
interface Share<Input> {
  readonly input: Input;
  readonly context: Context;
}

export interface CoalesceOptions<Input> {
  maxShares: number;
  /** How many of those shares an input takes. Default: 1. */
  sizeOf?(input: Input): number;
  /** Only callers for whom this is the same may share. */
  groupOf?(context: Context): string;
  /** Whether a failure is everyone's, as an outage is. After any other, the work is halved and tried again. */
  isCommon(error: unknown): boolean;
}

interface Waiting<Input, Output> extends Share<Input> {
  result: PromiseWithResolvers<Output>;
  /** Set while its work runs. */
  onLeave?: () => void;
}

/** How long callers wait behind work that is under way, so that a stuck one holds up only its own. */
const PATIENCE_MS = 50;

/**
 * Turns work on many inputs into a function that takes one. A lone caller is served at once. Those who
 * come while the work runs go together in its next run, so the busier a process is, the less each costs.
 *
 * `work` gives an output for each share, in order. It runs as no one's caller, and is cancelled when
 * the last of those it serves has left. Each of them waits no longer than its own context lasts.
 */
export function coalesce<Input, Output>(
  work: (shares: Share<Input>[]) => Promise<Output[]>,
  { maxShares, sizeOf = () => 1, groupOf = () => "", isCommon }: CoalesceOptions<Input>,
): (input: Input) => Promise<Output> {
  const queue: Waiting<Input, Output>[] = [];
  let draining = false;

  async function serve(all: Waiting<Input, Output>[]): Promise<void> {
    const shares = all.filter(({ context }) => !context.signal.aborted);
    if (shares.length === 0) return;
    try {
      const outputs = await runInContext(contextFor(shares), () => work(shares));
      for (const [index, { result }] of shares.entries()) result.resolve(outputs[index] as Output);
    } catch (error) {
      const half = shares.length >> 1;
      if (half === 0 || isCommon(error)) for (const { result } of shares) result.reject(error);
      // In turn, or a fault in all of them would take a connection for each.
      else
        for (const part of [shares.slice(0, half), shares.slice(half)])
          await waitBriefly(serve(part), PATIENCE_MS);
    }
  }

  function takeNext(): Waiting<Input, Output>[] {
    let room = maxShares;
    const firstLeftOut = queue.findIndex(({ input }) => {
      room -= sizeOf(input);
      return room < 0;
    });
    return queue.splice(0, firstLeftOut < 0 ? queue.length : Math.max(firstLeftOut, 1));
  }

  async function drain(): Promise<void> {
    while (queue.length > 0) {
      const groups = Map.groupBy(takeNext(), ({ context }) => groupOf(context));
      await waitBriefly(
        Promise.all([...groups.values()].map(serve)),
        queue.length > 0 ? 0 : PATIENCE_MS,
      );
    }
    draining = false;
  }

  return async (input) => {
    const context = currentContext();
    const { signal } = context;
    signal.throwIfAborted();
    const share: Waiting<Input, Output> = { input, context, result: Promise.withResolvers() };
    const leave = (): void => {
      share.result.reject(signal.reason);
      share.onLeave?.();
    };
    queue.push(share);
    // After this turn of the event loop, whose other events may bring company.
    if (!draining) setImmediate(drain);
    draining = true;
    signal.addEventListener("abort", leave);
    try {
      return await share.result.promise;
    } finally {
      signal.removeEventListener("abort", leave);
    }
  };
}

function contextFor<Input, Output>(shares: Waiting<Input, Output>[]): Context {
  const everyoneLeft = new AbortController();
  let staying = shares.length;
  for (const share of shares) {
    share.onLeave = () => --staying === 0 && everyoneLeft.abort(share.context.signal.reason);
  }
  const contexts = shares.map(({ context }) => context);
  const { trail, meshHeaders, durableReads } = contexts[0] as Context;
  return {
    deadline: Math.max(...contexts.map(({ deadline }) => deadline)),
    signal: everyoneLeft.signal,
    trail,
    meshHeaders,
    durableReads,
    retried: contexts.every(({ retried }) => retried),
    batch: contexts.map((each) => each.trail),
  };
}
