import { AsyncResource } from "node:async_hooks";
import { BulkheadRejectedError, bulkhead } from "cockatiel";
import { type Policy, Rejected } from "./policy.ts";

export interface BulkheadOptions {
  maxConcurrent: number;
  maxQueued: number;
}

/** Bounds what one slow dependency can tie up. A task whose scope ends in the queue never runs. */
export function createBulkhead({ maxConcurrent, maxQueued }: BulkheadOptions): Policy {
  const slots = bulkhead(maxConcurrent, maxQueued);
  return async (task, scope) => {
    const run = () => task(scope);
    try {
      // A queued task is started by the one that frees its slot, and must not take on its context.
      return await slots.execute(
        slots.executionSlots > 0 ? run : AsyncResource.bind(run),
        scope.signal,
      );
    } catch (error) {
      if (error instanceof BulkheadRejectedError) throw new Rejected("bulkhead full", 1000);
      scope.signal.throwIfAborted();
      throw error;
    }
  };
}
