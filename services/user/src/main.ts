import { runService } from "@waybill/service";
import manifest from "../service.json" with { type: "json" };
import { settings } from "./config.ts";
import { openIssuer } from "./issuer.ts";
import { implementAuth } from "./rpc/auth.ts";
import { implementUsers } from "./rpc/users.ts";
import { seedAccounts } from "./seed.ts";
import type { Tables } from "./store.ts";

const migrations = new URL("./migrations/", import.meta.url);

await runService<Tables, typeof settings>(
  { manifest, settings, migrations },
  async ({ db, settings }) => {
    if (settings.SEED_DEMO_DATA) await seedAccounts(db);
    const issuer = await openIssuer(db, settings);
    return { rpc: [implementUsers(db, issuer), implementAuth(issuer, settings.SERVICE_SECRETS)] };
  },
);
