import { prepareDatabase } from "@waybill/service";
import { query, scratchDatabase } from "@waybill/testing";
import { afterAll } from "vitest";
import { testProviderContract } from "../contract.test-support.ts";
import { createSandbox, sandboxMigrations } from "./sandbox.ts";

const url = await scratchDatabase();
const db = await prepareDatabase({ url }, [sandboxMigrations]);
afterAll(() => db.destroy());

testProviderContract(createSandbox(db), async (intentId) => {
  const text = `
    select kind, ledger.amount_minor::int as amount from ledger join intents using (order_id)
    where intents.id = $1 order by ledger.id`;
  const entries = await query(url, text, [intentId]);
  return entries.map(({ kind, amount }) => (kind === "CHARGE" ? amount : -amount));
});
