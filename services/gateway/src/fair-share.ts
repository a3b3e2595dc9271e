import { createBulkhead, type Policy } from "@waybill/resilience";
import { LRUCache } from "lru-cache";

const SHARE = { maxConcurrent: 4, maxQueued: 200 };
const MAX_ADDRESSES = 10_000;

/** A queue for each address's costly calls, so that a flood from one waits behind itself alone. */
export function createFairShare(): (address: string) => Policy {
  const shares = new LRUCache<string, Policy>({
    max: MAX_ADDRESSES,
    memoMethod: () => createBulkhead(SHARE),
  });
  return (address) => shares.memo(address);
}
