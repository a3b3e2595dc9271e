import type { Scope } from "@waybill/context";

/** One try at a call. It must give up when its scope's signal aborts. */
export type Task<T> = (scope: Scope) => Promise<T>;

/** Runs a task under some protection. Every policy has this shape, so any of them compose. */
export type Policy = <T>(task: Task<T>, scope: Scope) => Promise<T>;

/** Nests policies, the first outermost. */
export function compose(...policies: Policy[]): Policy {
  return policies.reduceRight(
    (inner, outer) => (task, scope) => outer((narrowed) => inner(task, narrowed), scope),
  );
}

/** What an error means. Only the transport can tell, so it supplies a `Classifier`. */
export interface Verdict {
  /** The dependency is at fault. False for a business error, a timeout or a cancellation. */
  fault: boolean;
  /** Another try may succeed. */
  retryable: boolean;
  /** The server's hint. */
  retryAfterMs?: number;
}

export type Classifier = (error: unknown) => Verdict;

/** A policy turned the task away without running it. */
export class Rejected extends Error {
  override readonly name = "Rejected";
  readonly kind: "breaker open" | "bulkhead full" | "overloaded";
  readonly retryAfterMs: number;

  constructor(kind: Rejected["kind"], retryAfterMs: number) {
    super(`The call was not made: ${kind}.`);
    this.kind = kind;
    this.retryAfterMs = retryAfterMs;
  }
}
