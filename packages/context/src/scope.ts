/** How long work may go on. The signal aborts, with an `Interrupted`, no later than the deadline. */
export interface Scope {
  /** Milliseconds since the epoch, or `Infinity`. */
  readonly deadline: number;
  readonly signal: AbortSignal;
}

/** Disposing frees the timer and leaves the signal as it is. */
export interface OpenScope extends Scope, Disposable {
  cancel(): void;
}

/** Why a scope ended early: its time ran out, or whoever wanted the result is gone. */
export class Interrupted extends Error {
  override readonly name = "Interrupted";
  readonly kind: "deadline" | "cancelled";

  constructor(kind: "deadline" | "cancelled") {
    super(kind === "deadline" ? "The deadline passed." : "The call was cancelled.");
    this.kind = kind;
  }
}

/** A scope that ends after `timeoutMs`, or with its parent if that is sooner. */
export function openScope(timeoutMs: number, parent?: Scope): OpenScope {
  const controller = new AbortController();
  const deadline = Math.min(Date.now() + timeoutMs, parent?.deadline ?? Infinity);
  const expire = (): void => controller.abort(new Interrupted("deadline"));
  const follow = (): void => controller.abort(parent?.signal.reason);

  let timer: NodeJS.Timeout | undefined;
  if (parent?.signal.aborted) follow();
  else if (deadline <= Date.now()) expire();
  else {
    parent?.signal.addEventListener("abort", follow);
    if (deadline < (parent?.deadline ?? Infinity)) timer = setTimeout(expire, timeoutMs);
  }

  return {
    deadline,
    signal: controller.signal,
    cancel: () => controller.abort(new Interrupted("cancelled")),
    [Symbol.dispose]() {
      clearTimeout(timer);
      parent?.signal.removeEventListener("abort", follow);
    },
  };
}

/** Refuses work that is already late. It reads the clock, since a busy process runs timers late. */
export function throwIfOver(scope: Scope): void {
  scope.signal.throwIfAborted();
  if (scope.deadline <= Date.now()) throw new Interrupted("deadline");
}

/** Stops waiting for `work` when the signal aborts. Stopping the work is the caller's job. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Waits, or rejects with the signal's reason. */
export async function sleep(ms: number, signal: AbortSignal): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  const timer = setTimeout(resolve, ms);
  try {
    await untilAborted(promise, signal);
  } finally {
    clearTimeout(timer);
  }
}

/** Waits for `work`, which must not reject, but for no longer than `ms`. The work goes on. */
export async function waitBriefly(work: Promise<unknown>, ms: number): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<unknown>();
  const timer = setTimeout(resolve, ms);
  work.then(resolve);
  await promise;
  clearTimeout(timer);
}
