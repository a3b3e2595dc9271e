import { InventoryService } from "@waybill/proto/inventory/v1/inventory_service_pb";
import { implement } from "@waybill/rpc";
import { runService } from "@waybill/service";
import manifest from "../service.json" with { type: "json" };
import { settings } from "./config.ts";
import { stockCommands } from "./consumers.ts";
import { stockLedger } from "./rpc/adjust-stock.ts";
import { changeProducts } from "./rpc/change-products.ts";
import { readProducts } from "./rpc/read-products.ts";
import { watchStock } from "./rpc/watch-stock.ts";
import { seedCatalogue } from "./seed.ts";
import { stock } from "./stock.ts";
import type { Tables } from "./store.ts";

const migrations = new URL("./migrations/", import.meta.url);

await runService<Tables, typeof settings>(
  { manifest, settings, migrations },
  async ({ db, settings, participate }) => {
    if (settings.SEED_DEMO_DATA) await seedCatalogue(db);
    participate(stock, stockCommands);
    const handlers = {
      ...readProducts(db),
      ...changeProducts(db),
      ...stockLedger(db),
      ...watchStock(db),
    };
    return { rpc: [implement(InventoryService, handlers)] };
  },
);
