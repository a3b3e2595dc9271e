import { prepareDatabase, runService } from "@waybill/service";
import manifest from "../service.json" with { type: "json" };
import { settings } from "./config.ts";
import { paymentCommands } from "./consumers.ts";
import { settlePayments } from "./jobs.ts";
import { guardProvider } from "./providers/guard.ts";
import {
  createSandbox,
  type SandboxTables,
  sandboxMigrations,
} from "./providers/sandbox/sandbox.ts";
import { implementPayments } from "./rpc.ts";
import type { Tables } from "./store.ts";

const migrations = new URL("./migrations/", import.meta.url);

await runService<Tables, typeof settings>(
  { manifest, settings, migrations },
  async ({ db, settings, onStop }) => {
    const ledger = await prepareDatabase<SandboxTables>({ url: settings.SANDBOX_DATABASE_URL }, [
      sandboxMigrations,
    ]);
    onStop(() => ledger.destroy());
    return {
      rpc: [implementPayments(db)],
      subscriptions: [paymentCommands],
      jobs: [settlePayments(db, guardProvider(createSandbox(ledger)))],
    };
  },
);
