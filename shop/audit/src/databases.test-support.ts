import { pathToFileURL } from "node:url";
import { migrate } from "@waybill/database/runtime";
import { ROOT, readManifests, withPostgres } from "@waybill/stack";
import { PLATFORM_MIGRATIONS } from "../../../tools/audit/src/databases.test-support.ts";

const folder = (path: string) => pathToFileURL(`${ROOT}/services/${path}/migrations/`);

/** Every database of the project, migrated and empty. `create` gives a new one's URL. */
export async function createShopDatabases(create: (name: string) => Promise<string>) {
  const databases: Record<string, string> = {};
  for (const { name, databases: own } of readManifests()) {
    if (!own.DATABASE_URL) continue;
    databases[own.DATABASE_URL] = await create(own.DATABASE_URL);
    const migrations = { owner: name, folder: folder(`${name}/src`) };
    await migrate(databases[own.DATABASE_URL], [...PLATFORM_MIGRATIONS, migrations]);
  }
  databases.sandbox = await create("sandbox");
  await migrate(databases.sandbox, [
    { owner: "sandbox", folder: folder("payment/src/providers/sandbox") },
  ]);
  return databases;
}

const ID = "(lpad(to_hex(n), 12, '0') || '70008000000000000000')::uuid";
const USER = "(lpad(to_hex(n % 1000), 32, '0'))::uuid";
const ITEMS = `'[{"sku": "A", "quantity": 1}]'::jsonb`;
const STEPS = `'{"reserve-stock": {"status": "DONE", "undoable": true}, "charge-payment": {"status": "DONE", "undoable": true}, "commit-stock": {"status": "DONE"}}'`;

/** Fills empty databases with checkouts that completed, and all that they leave in each service. */
export async function addCheckouts(databases: Record<string, string>, count: number) {
  const each = `from generate_series(1, ${count}) as n`;
  const writes = {
    order: `
      insert into sagas (name, id, status, state, steps, early_replies, data, sequence, started_by,
        idempotency_key, trail, created_at, updated_at)
      select 'checkout', ${ID}, 'COMPLETED', 'CONFIRMED', ${STEPS}, '{}', '{}', 4, 'user:' || n % 1000,
        n, '{}', now(), now() ${each};
      insert into orders (id, user_id, items, currency, total_minor, payment_method, idempotency_key,
        tracking_number, carrier, state, awaiting, resends, reversal_round, sequence, saga_sequence, trail,
        created_at, updated_at)
      select ${ID}, ${USER}, ${ITEMS}, 'USD', 100, 'card', n, '', '', 'CONFIRMED', '{}', 0, 1, 4, 4, '{}',
        now(), now() ${each};
      insert into order_statistics
      select user_id, state, currency, count(*), sum(total_minor) from orders group by 1, 2, 3;
      truncate uncounted_orders`,
    inventory: `
      insert into products values ('A', '', '', '', false, 'USD', 100, ${count}, 0, 0, ${count});
      insert into stock_adjustments values (gen_random_uuid(), 'A', ${count}, '', null, now());
      insert into reservations select ${ID}, ${USER}, 'SOLD', ${ITEMS}, '{}' ${each}`,
    payment: `
      insert into payments
      select ${ID}, ${USER}, 'USD', 100, 'card', 'sandbox', 'CHARGED', null, '', 0, now() ${each}`,
    sandbox: `
      insert into ledger (order_id, kind, currency, amount_minor) select ${ID}, 'CHARGE', 'USD', 100 ${each}`,
  };
  await Promise.all(
    Object.entries(writes).map(([name, sql]) =>
      withPostgres(databases[name], (client) => client.query(`${sql}; analyze`)),
    ),
  );
}
