import { runService } from "@waybill/service";
import manifest from "../service.json" with { type: "json" };
import { settings } from "./config.ts";
import { stockCommands } from "./consumers.ts";
import { implementInventory } from "./rpc.ts";
import { seedCatalogue } from "./seed.ts";
import type { Tables } from "./store.ts";

const migrations = new URL("./migrations/", import.meta.url);

await runService<Tables, typeof settings>(
  { manifest, settings, migrations },
  async ({ db, settings }) => {
    if (settings.SEED_DEMO_DATA) await seedCatalogue(db);
    return { rpc: [implementInventory(db)], subscriptions: [stockCommands] };
  },
);
