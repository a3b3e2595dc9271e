import { createPoller } from "@waybill/database";
import type {
  InventoryService,
  WatchStockRequest,
} from "@waybill/proto/inventory/v1/inventory_service_pb";
import { type Handlers, invalid } from "@waybill/rpc";
import { type Db, findProducts, STOCK_CHANGED } from "../store.ts";

const MAX_WATCHED = 100;

/** By SKU, the level that was last sent: null if it was "not found", undefined if none was. */
type Watched = Map<string, number | null | undefined>;

export function watchStock(db: Db): Handlers<typeof InventoryService, "watchStock"> {
  const poll = createPoller(db, STOCK_CHANGED, async (skus) => {
    return new Map(
      (await findProducts(db, skus)).map(({ sku, available }) => [sku, Number(available)]),
    );
  });

  return {
    async *watchStock(requests, { signal }) {
      const watched: Watched = new Map();
      let listening = true;
      const failed = new AbortController();
      follow(requests, watched).then(
        () => (listening = false),
        (error: unknown) => failed.abort(error),
      );
      const ended = AbortSignal.any([signal, failed.signal]);

      while (listening || watched.size > 0) {
        const asked = [...watched.keys()];
        const levels = await poll(asked, ended);
        for (const sku of asked) {
          const available = levels.get(sku) ?? null;
          if (!watched.has(sku) || watched.get(sku) === available) continue;
          watched.set(sku, available);
          yield { sku, found: available !== null, available: available ?? 0 };
        }
      }
    },
  };
}

async function follow(requests: AsyncIterable<WatchStockRequest>, watched: Watched): Promise<void> {
  for await (const { addSkus, removeSkus } of requests) {
    for (const sku of removeSkus) watched.delete(sku);
    for (const sku of addSkus) watched.set(sku, undefined);
    if (watched.size > MAX_WATCHED)
      throw invalid([{ field: "addSkus", message: `takes the feed past ${MAX_WATCHED} SKUs` }]);
  }
}
