import type { Context } from "@waybill/context";
import { isDeadlock, isLockTimeout, isOutage } from "../errors.ts";

/** How callers share a statement or a transaction. One that fails is halved, unless all would fail alone too. */
export const SHARING = {
  maxShares: 200,
  groupOf: ({ durableReads }: Context) => (durableReads ? "durable" : ""),
  isCommon: (error: unknown) => isOutage(error) && !isLockTimeout(error) && !isDeadlock(error),
};

/** Several callers wait only briefly for a lock that just one of them may need. */
export function lockTimeoutFor(callers: number): number | undefined {
  return callers > 1 ? 100 : undefined;
}
