import { LRUCache } from "lru-cache";

export interface FallbackOptions {
  maxAgeMs: number;
  maxEntries: number;
  /** Whether an error means that no answer could be had, rather than that the answer is no. */
  isOutage(error: unknown): boolean;
}

/** `ageMs` is set when the value is stale. */
export type Fallback<T> = (
  key: string,
  read: () => Promise<T>,
) => Promise<{ value: T; ageMs?: number }>;

/** Always reads first, and repeats the key's last answer only in an outage. It is not a cache. */
export function createStaleFallback<T>(options: FallbackOptions): Fallback<T> {
  const answers = new LRUCache<string, { value: T; readAt: number }>({ max: options.maxEntries });
  return async (key, read) => {
    try {
      const value = await read();
      answers.set(key, { value, readAt: Date.now() });
      return { value };
    } catch (error) {
      if (!options.isOutage(error)) answers.delete(key);
      const last = answers.get(key);
      if (!last || Date.now() - last.readAt > options.maxAgeMs) throw error;
      return { value: last.value, ageMs: Date.now() - last.readAt };
    }
  };
}
