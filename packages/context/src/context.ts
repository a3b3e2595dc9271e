import { AsyncLocalStorage } from "node:async_hooks";
import type { MeshHeaders } from "./mesh-headers.ts";
import type { Scope } from "./scope.ts";
import { readTraceContext, type TraceContext } from "./trace-context.ts";

/** Whoever showed a valid token. */
export interface Caller {
  readonly kind: "user" | "service";
  /** A user's id, or a service's name. */
  readonly id: string;
  readonly admin: boolean;
}

/** The work in hand. Calls, queries, messages and log lines take it without being told. */
export interface Context extends Scope {
  /** The trace context. The columns that store one have this name too. */
  readonly trail: TraceContext;
  /** Set while one piece of work serves many requests, as a batch of messages does: their trace contexts. */
  readonly batch?: readonly TraceContext[];
  readonly meshHeaders?: MeshHeaders;
  readonly caller?: Caller;
  /** The `Idempotency-Key` of the call, if it honours one. */
  readonly idempotencyKey?: string | undefined;
  /** The caller's token, which outgoing calls pass on. */
  readonly token?: string;
  /** Set for work that acts outside its database on what it reads there. */
  readonly durableReads?: boolean;
  /** Set for a message's handling or a job, which is retried until done. No caller can give up on it. */
  readonly retried?: boolean;
}

const storage = new AsyncLocalStorage<Context>();

export function runInContext<T>(context: Context, work: () => T): T {
  return storage.run(context, work);
}

/** The context that the running code was started in, if any. */
export function findContext(): Context | undefined {
  return storage.getStore();
}

export function currentContext(): Context {
  return findContext() ?? backgroundContext();
}

/** For work that no caller waits for: it has no deadline and is never cancelled. */
export function backgroundContext(
  trail: TraceContext = readTraceContext(() => undefined),
): Context {
  return { deadline: Infinity, signal: new AbortController().signal, trail };
}

/** Runs `work` in the current context, under another deadline and signal. */
export function runInScope<T>({ deadline, signal }: Scope, work: () => T): T {
  return runInContext({ ...currentContext(), deadline, signal }, work);
}
