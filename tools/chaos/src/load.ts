import { setTimeout as sleep } from "node:timers/promises";

interface Pace {
  ordersPerSecond: number;
  maxShoppers: number;
  /** Asked before each order, with the number placed so far. */
  goesOn(placed: number): boolean;
  place(index: number): Promise<unknown>;
}

/** Starts orders at a steady rate, whether or not the earlier ones have been answered. */
export async function runLoad(load: Pace, signal: AbortSignal): Promise<void> {
  const failed = new AbortController();
  const shopping = new Set<Promise<unknown>>();
  let nextAt = 0;
  for (let placed = 0; load.goesOn(placed); placed++) {
    const shopper: Promise<unknown> = load
      .place(placed)
      .catch((error: unknown) => failed.abort(error))
      .finally(() => shopping.delete(shopper));
    shopping.add(shopper);
    if (shopping.size >= load.maxShoppers) await Promise.race(shopping);
    nextAt = Math.max(nextAt + 1000 / load.ordersPerSecond, Date.now());
    await sleep(Math.max(nextAt - Date.now(), 0), undefined, { signal });
    failed.signal.throwIfAborted();
  }
  await Promise.all(shopping);
  failed.signal.throwIfAborted();
}
