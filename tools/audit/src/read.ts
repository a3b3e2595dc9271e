import { StartError, withPostgres } from "@waybill/stack";
import type { Books } from "./books.ts";
import { type Query, READ_MODELS } from "./read-models.ts";

/** URLs by short name: "order", "inventory", "payment", "sandbox" and so on. */
export type Databases = Record<string, string>;

const INT8 = 20;

async function select<Row>(databases: Databases, name: string, text: string): Promise<Row[]> {
  const url = databases[name] ?? "";
  return withPostgres(url, async (client) => {
    client.setTypeParser(INT8, BigInt);
    return (await client.query(text)).rows as Row[];
  }).catch((error: unknown) => {
    throw new StartError(
      `Cannot read the ${name} database at ${URL.parse(url)?.host}: ${error}`,
      "Is the system running?",
    );
  });
}

function servicesOf(databases: Databases): string[] {
  return Object.keys(databases).filter((name) => name !== "sandbox");
}

export interface Activity {
  /** Sagas, messages and jobs that are still on their way. */
  unfinished: number;
  deadLetters: number;
  /** Differs between two readings if anything happened in between. */
  mark: string;
}

export async function readActivity(databases: Databases): Promise<Activity> {
  const counts = await Promise.all([
    select<{ unfinished: bigint; done: bigint; dead: bigint }>(
      databases,
      "order",
      "select count(deadline) as unfinished, coalesce(sum(sequence), 0) as done, 0::bigint as dead from orders",
    ),
    ...servicesOf(databases).map((name) =>
      select<{ unfinished: bigint; done: bigint; dead: bigint }>(
        databases,
        name,
        `select (select count(*) from outbox) + (select count(*) from jobs)
             + (select count(*) from parked_messages) as unfinished,
           (select count(*) from inbox) + (select count(*) from idempotency_keys) as done,
           (select count(*) from dead_letters) as dead`,
      ),
    ),
  ]);
  const rows = counts.flat();
  return {
    unfinished: rows.reduce((sum, row) => sum + Number(row.unfinished), 0),
    deadLetters: rows.reduce((sum, row) => sum + Number(row.dead), 0),
    mark: rows.map(({ done }) => done).join(),
  };
}

export async function readBooks(databases: Databases): Promise<Books> {
  const read = <Row>(name: string, text: string): Promise<Row[]> =>
    select<Row>(databases, name, text);
  const ids = async (name: string, text: string): Promise<string[]> =>
    (await read<{ id: string }>(name, text)).map(({ id }) => id);
  const outboxes: Books["outboxes"] = {};
  for (const name of servicesOf(databases))
    outboxes[name] = (await ids(name, "select id from outbox")).length;

  const readModels: Books["readModels"] = [];
  for (const { name, copy, source } of READ_MODELS) {
    const load = async ([database, text]: Query): Promise<Map<string, string>> =>
      new Map(
        (await read<{ key: string; value: string }>(database, text)).map(({ key, value }) => [
          key,
          value,
        ]),
      );
    readModels.push({ name, copy: await load(copy), source: await load(source) });
  }

  return {
    outboxes,
    readModels,
    orders: await read(
      "order",
      `select id, user_id as "userId", idempotency_key as "idempotencyKey", state, flag, items, currency,
         total_minor as total, created_at as "createdAt" from orders`,
    ),
    // A stored answer that holds an order starts with that order's id, the first UUID in its bytes.
    acknowledged: await ids(
      "order",
      `select id from idempotency_keys,
         substring(encode(response, 'escape') from '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}') as id
       where id is not null`,
    ),
    products: await read(
      "inventory",
      "select sku, received, available, reserved, sold from products",
    ),
    reservations: await read(
      "inventory",
      'select order_id as "orderId", state, lines from reservations',
    ),
    payments: await read(
      "payment",
      `select order_id as "orderId", case state when 'CHARGED' then amount_minor else 0 end as charged,
         (select coalesce(sum(amount_minor), 0)::bigint from refunds
          where refunds.order_id = payments.order_id and state = 'SUCCEEDED') as refunded
       from payments`,
    ),
    ledger: await read(
      "sandbox",
      'select order_id as "orderId", kind, currency, amount_minor as amount from ledger',
    ),
    processing: await ids(
      "sandbox",
      "select order_id as id from intents where status = 'PROCESSING'",
    ),
  };
}
