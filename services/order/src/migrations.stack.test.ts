import { cpSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { databaseMigrations, migrate } from "@waybill/database/runtime";
import { messagingMigrations } from "@waybill/messaging/runtime";
import { sagaMigrations } from "@waybill/saga/runtime";
import { query, scratchDatabase, scratchFolder } from "@waybill/testing";
import { expect, test } from "vitest";

const ORDERS = 1200;

const url = await scratchDatabase();
const all = new URL("./migrations/", import.meta.url);
const withCardNumbers = await scratchDatabase();
const withParked = await scratchDatabase();
const unmasked = pathToFileURL(`${scratchFolder().path}/`);
const before = pathToFileURL(`${scratchFolder().path}/`);

// Each timed out while it was being charged, and has had its reversal sent again.
const FILL = `
  with made as (
    insert into orders (id, user_id, items, currency, total_minor, payment_method, idempotency_key, tracking_number,
      carrier, state, cancel_reason, awaiting, deadline, resends, reversal_round, sequence, trail, created_at, updated_at)
    select gen_random_uuid(), gen_random_uuid(), '[]', 'USD', 9007199254740993, 'pm_card_visa', n, '', '',
      'CANCELLING', 'TIMED_OUT', '{REVERSE_PAYMENT}', to_timestamp(1), 1, 1, 5, '{}', now(), now()
    from generate_series(1, ${ORDERS}) as n returning id
  )
  insert into order_events select id, sequence, type, state, started::text[], '', now() from made, (values
    (1, 'PLACED', 'PENDING', '{RESERVE_STOCK}'), (2, 'STOCK_RESERVED', 'PENDING', '{CHARGE_PAYMENT}'),
    (3, 'TIMED_OUT', 'CANCELLING', '{RELEASE_STOCK,REVERSE_PAYMENT}'), (4, 'STOCK_RELEASED', 'CANCELLING', '{}'),
    (5, 'TIMED_OUT', 'CANCELLING', '{REVERSE_PAYMENT}')
  ) as event (sequence, type, state, started)`;

test("orders from before the sagas table are copied whole, in several batches", async () => {
  for (const file of ["0001_orders.sql", "0002_read_models.sql"])
    cpSync(new URL(file, all), new URL(file, before));
  await migrate(url, [{ owner: "order", folder: before }]);
  await query(url, FILL);
  const history = () =>
    query(
      url,
      "select md5(string_agg(e::text, '' order by order_id, sequence)) from order_events e",
    );
  const written = await history();

  await migrate(url, [messagingMigrations, sagaMigrations, { owner: "order", folder: all }]);

  expect(await history()).toEqual(written);
  expect(
    await query(
      url,
      `select count(*)::int, status, reason, condition, steps, data -> 'totalMinor' as total
       from sagas group by 2, 3, 4, 5, 6`,
    ),
  ).toEqual([
    {
      count: ORDERS,
      status: "UNDOING",
      reason: "TIMED_OUT",
      condition: "RESENDING",
      total: { $bigint: "9007199254740993" },
      steps: {
        "reserve-stock": { status: "UNDONE" },
        "charge-payment": { status: "UNDOING", deadline: 1000, resends: 1, round: 1 },
      },
    },
  ]);
});

test("card numbers that were stored are masked everywhere, and tokens are not", async () => {
  const url = withCardNumbers;
  const upTo = (folder: URL) =>
    migrate(url, [
      databaseMigrations,
      messagingMigrations,
      sagaMigrations,
      { owner: "order", folder },
    ]);
  for (const file of readdirSync(all).filter((name) => name < "0006"))
    cpSync(new URL(file, all), new URL(file, unmasked));
  await upTo(unmasked);
  const methods = [
    ["CANCELLED", "4242424242424242", "****************"],
    ["PENDING", "amex-3782-822463-10005", "amex-****-******-*****"],
    ["PENDING", "pm_card_visa"],
    ["PENDING", "9b1deb4d-3b7d-4bad-4242-424242424242"],
    ["CONFIRMED", "tok_123456789012"],
  ];
  for (const [state, method] of methods) {
    await query(
      url,
      `with made as (
        insert into orders (id, user_id, items, currency, total_minor, payment_method, idempotency_key, tracking_number,
          carrier, state, awaiting, resends, reversal_round, sequence, trail, created_at, updated_at)
        values (gen_random_uuid(), gen_random_uuid(), '[]', 'USD', 1, $2, '', '', '', $1, '{}', 0, 1, 1, '{}', now(), now())
        returning id, convert_to(id || payment_method, 'UTF8') as bytes
      ), answer as (
        insert into idempotency_keys (owner, key, fingerprint, response, expires_at)
        select '', id, '', bytes, now() from made
      ), parked as (
        insert into parked_messages (message_key, topic, partition, "offset", key, headers, payload, cause)
        select id, '', 0, 0, id, '{}', bytes, '' from made
      ), dead as (
        insert into dead_letters (id, topic, partition, "offset", key, headers, payload, cause)
        select id, '', 0, 0, id, '{}', bytes, '' from made
      )
      insert into outbox (id, aggregatetype, aggregateid, type, payload, trail) select id, '', id, '', bytes, '{}' from made`,
      [state, method],
    );
  }

  await upTo(all);

  const afterId = (column: string) => `substr(convert_from(${column}, 'UTF8'), 37)`;
  for (const [table, method] of Object.entries({
    orders: "payment_method",
    sagas: "data ->> 'paymentMethod'",
    idempotency_keys: afterId("response"),
    outbox: afterId("payload"),
    parked_messages: afterId("payload"),
    dead_letters: afterId("payload"),
  })) {
    const rows = await query(url, `select ${method} as method from ${table}`);
    expect(rows.map(({ method }) => method).sort(), table).toEqual(
      methods.map((each) => each.at(-1)).sort(),
    );
  }
});

test("parked messages of the service's own events are dropped, and no others", async () => {
  await migrate(withParked, [databaseMigrations, messagingMigrations, sagaMigrations]);
  await query(
    withParked,
    `insert into parked_messages (message_key, topic, partition, "offset", key, headers, payload, cause)
     select '', topic, 0, 0, '', '{}', '', '' from unnest($1::text[]) as topic`,
    [["order.v1.events", "staging.order.v1.events", "payment.v1.events"]],
  );

  await migrate(withParked, [{ owner: "order", folder: all }]);

  expect(await query(withParked, "select topic from parked_messages")).toEqual([
    { topic: "payment.v1.events" },
  ]);
});
