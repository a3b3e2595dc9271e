import { LRUCache } from "lru-cache";

export interface Allowance {
  allowed: boolean;
  limit: number;
  remaining: number;
}

export type RateLimiter = (who: string) => Allowance;

/** Past this many callers the least recent is forgotten, which gives it a full bucket. */
const MAX_CALLERS = 100_000;

/** A token bucket for each caller. It holds one second's worth, so it is full again within a second. */
export function createRateLimiter(perSecond: number): RateLimiter {
  const buckets = new LRUCache<string, { tokens: number; at: number }>({ max: MAX_CALLERS });
  return (who) => {
    const now = performance.now();
    const last = buckets.get(who) ?? { tokens: perSecond, at: now };
    const held = Math.min(perSecond, last.tokens + ((now - last.at) / 1000) * perSecond);
    const allowed = held >= 1;
    const tokens = allowed ? held - 1 : held;
    buckets.set(who, { tokens, at: now });
    return { allowed, limit: perSecond, remaining: Math.floor(tokens) };
  };
}
