import { Rejected } from "@waybill/resilience";
import { RpcError } from "./error.ts";

const MAX_STREAMS_A_CALLER = 20;

/** Takes a place for one of a caller's streams, until it is disposed. Throws if there is none. */
export type StreamLimit = (callerId: string) => Disposable;

/** Streams last, so a rate limit alone would let one caller take every place. */
export function createStreamLimit(maxInAll: () => number): StreamLimit {
  const open = new Map<string, number>();
  let inAll = 0;

  function count(callerId: string, change: number): void {
    const held = (open.get(callerId) ?? 0) + change;
    if (held > 0) open.set(callerId, held);
    else open.delete(callerId);
    inAll += change;
  }

  return (callerId) => {
    if ((open.get(callerId) ?? 0) >= MAX_STREAMS_A_CALLER) {
      const message = `A caller may have ${MAX_STREAMS_A_CALLER} streams open. Close one first.`;
      throw new RpcError("RESOURCE_EXHAUSTED", "TOO_MANY_STREAMS", message, { retryAfterMs: 1000 });
    }
    if (inAll >= maxInAll()) throw new Rejected("overloaded", 1000);
    count(callerId, 1);
    return { [Symbol.dispose]: () => count(callerId, -1) };
  };
}
