import { create, toBinary } from "@bufbuild/protobuf";
import { currentContext } from "@waybill/context";
import { migrate, openDatabase, transaction } from "@waybill/database";
import { StockRejectedSchema, StockReservedSchema } from "@waybill/proto/inventory/v1/messages_pb";
import { query, scratchDatabase } from "@waybill/testing";
import { sql } from "kysely";
import { afterAll, beforeEach, expect, test } from "vitest";
import { createConsumer } from "./consumer.ts";
import { discardDeadLetter } from "./dead-letters.ts";
import { createInbox, pruneInbox } from "./inbox.ts";
import { messagingMigrations } from "./messaging.ts";
import { publish } from "./outbox.ts";
import { subscribe } from "./subscription.ts";

const url = await scratchDatabase();
await migrate(url, [messagingMigrations]);
await query(
  url,
  "create table effects (position serial, name text, tx xid8 default pg_current_xact_id())",
);
const db = openDatabase({ url });
afterAll(() => db.destroy());
beforeEach(() => query(url, "truncate effects, inbox, outbox, dead_letters").then(() => {}));

let offset = 0n;
function record(name, changes = {}) {
  const headers = {
    ce_id: name,
    ce_type: StockReservedSchema.typeName,
    ce_correlationid: `for ${name}`,
  };
  const payload = toBinary(StockReservedSchema, create(StockReservedSchema, { orderId: name }));
  return {
    topic: "inventory.v1.events",
    partition: 0,
    offset: offset++,
    key: name,
    payload,
    ...changes,
    headers: { ...headers, ...changes.headers },
  };
}

/** Each message leaves a row in `effects`, and then goes to `after`. */
function consume(records, after = () => {}, signal = new AbortController().signal) {
  const subscription = subscribe([StockReservedSchema], (tx, batch) =>
    batch.each(async ({ orderId }) => {
      await sql`insert into effects (name) values (${orderId})`.execute(tx);
      await after(orderId, tx);
    }),
  );
  return createConsumer(
    db,
    createInbox([subscription], () => {}),
  )(records, signal);
}

const effects = async () =>
  (await query(url, "select name from effects order by position")).map(({ name }) => name);
const deadLetters = () => query(url, "select key, cause, payload from dead_letters order by id");

test("a batch is one transaction", async () => {
  await consume(["a", "b", "c"].map((name) => record(name)));

  expect(await effects()).toEqual(["a", "b", "c"]);
  expect(await query(url, "select distinct tx from effects")).toHaveLength(1);
});

test("a message takes effect once: repeated in a batch, in a later one, or by a rival consumer", async () => {
  const records = ["a", "a", "b"].map((name) => record(name));
  await Promise.all([consume(records), consume(records.toReversed())]);
  await consume(records);

  expect((await effects()).sort()).toEqual(["a", "b"]);
});

test("what a message publishes carries that message's correlation id", async () => {
  await consume([record("a"), record("b")], (orderId, tx) => {
    expect(currentContext().trail["x-correlation-id"]).toBe(`for ${orderId}`);
    publish(tx, create(StockRejectedSchema, { orderId }));
  });

  expect(
    await query(
      url,
      "select aggregateid as key, trail->>'x-correlation-id' as id from outbox order by position",
    ),
  ).toEqual([
    { key: "a", id: "for a" },
    { key: "b", id: "for b" },
  ]);
});

test("a message that always fails becomes a dead letter, and the rest go on in order", async () => {
  const records = [..."abcdefg"].map((name) => record(name));
  await consume(records, (name) => {
    if (name === "e") throw new TypeError("cannot cope with \0");
  });

  expect(await effects()).toEqual([..."abcdfg"]);
  expect(await deadLetters()).toEqual([
    { key: "e", cause: "cannot cope with \uFFFD", payload: Buffer.from(records[4].payload) },
  ]);
  // Or a replay would be taken for a duplicate.
  expect(await query(url, "select from inbox where message_id = 'e'")).toEqual([]);
});

test.each([
  [
    "is cut short",
    { payload: new Uint8Array([0x0a, 0x7f]) },
    "not a valid inventory.v1.StockReserved",
  ],
  ["has no id", { headers: { ce_id: "" } }, "lacks a ce_id"],
  ["is on another topic", { topic: "payment.v1.events" }, "belongs on the topic"],
])(
  "a record that %s becomes one dead letter, however often it is delivered",
  async (_, changes, cause) => {
    const records = [record("bad", changes), record("good")];
    await consume(records);
    await consume(records);

    expect(await effects()).toEqual(["good"]);
    expect(await deadLetters()).toMatchObject([
      { key: "bad", cause: expect.stringContaining(cause) },
    ]);
  },
);

test("a type that nobody subscribed to is passed over", async () => {
  await consume([record("a", { headers: { ce_type: "inventory.v1.Future" } })]);

  expect([await effects(), await deadLetters()]).toEqual([[], []]);
});

test("a database outage is waited out, past the tries that a bad message gets", async () => {
  let tries = 0;
  await consume([record("a")], (_, tx) =>
    ++tries <= 4 ? sql`select pg_terminate_backend(pg_backend_pid())`.execute(tx) : undefined,
  );

  expect([await effects(), await deadLetters()]).toEqual([["a"], []]);
});

test("a message that always times out is a dead letter, but one that waits for a lock is not", async () => {
  let waits = 0;
  await consume([record("slow"), record("blocked")], async (name, tx) => {
    if (name === "slow")
      await sql`set local statement_timeout = 20; select pg_sleep(60)`.execute(tx);
    if (name === "blocked" && ++waits <= 4)
      await sql`do 'begin raise lock_not_available; end'`.execute(tx);
  });

  expect(await effects()).toEqual(["blocked"]);
  expect(await deadLetters()).toMatchObject([
    { key: "slow", cause: expect.stringContaining("statement timeout") },
  ]);
});

test("a discarded letter does not come back when its record does", async () => {
  const records = [record("a")];
  await consume(records, () => Promise.reject(new Error("no")));
  const [{ id }] = await query(url, "select id from dead_letters");
  await transaction(db, (tx) => discardDeadLetter(tx, id));
  await consume(records);

  expect([await effects(), await deadLetters()]).toEqual([[], []]);
});

test("stopping in an outage rejects, so that no offset moves", async () => {
  const stop = new AbortController();
  const consuming = consume(
    [record("a")],
    (_, tx) => {
      stop.abort(new Error("stopped"));
      return sql`select pg_terminate_backend(pg_backend_pid())`.execute(tx);
    },
    stop.signal,
  );

  await expect(consuming).rejects.toThrow("stopped");
  expect([await effects(), await deadLetters()]).toEqual([[], []]);
});

test("ids are pruned after 14 days", async () => {
  await query(
    url,
    "insert into inbox values ('old', now() - interval '15 days'), ('recent', now() - interval '13 days')",
  );
  await pruneInbox(db);

  expect(await query(url, "select message_id from inbox")).toEqual([{ message_id: "recent" }]);
});
