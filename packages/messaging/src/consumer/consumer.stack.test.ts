import { create, toBinary } from "@bufbuild/protobuf";
import { currentContext } from "@waybill/context";
import { transaction } from "@waybill/database";
import { migrate, openDatabase } from "@waybill/database/runtime";
import { BooksHeldSchema, BooksRefusedSchema } from "@waybill/fixtures/library/v1/messages_pb";
import { registry } from "@waybill/proto";
import { eventually, query, scratchDatabase, whileHolding } from "@waybill/testing";
import { sql } from "kysely";
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { messagingMigrations } from "../messaging.ts";
import { publish } from "../outbox/publish.ts";
import { startConsumer } from "./consumer.ts";
import { discardDeadLetter } from "./dead-letters.ts";
import { pruneInbox } from "./deduplicate.ts";
import { createInbox } from "./inbox.ts";
import { subscribe } from "./subscription.ts";

registry.add(BooksRefusedSchema);

const url = await scratchDatabase();
await migrate(url, [messagingMigrations]);
await query(
  url,
  "create table effects (position serial, name text, tx xid8 default pg_current_xact_id())",
);
await query(url, "create table books as select 1 as id");
const db = openDatabase({ url });
afterAll(() => db.destroy());
beforeEach(() =>
  query(url, "truncate effects, inbox, outbox, dead_letters, parked_messages").then(() => {}),
);

let offset = 0n;
function record(name, changes = {}) {
  const headers = {
    ce_id: name,
    ce_type: BooksHeldSchema.typeName,
    ce_correlationid: `for ${name}`,
  };
  const payload = toBinary(BooksHeldSchema, create(BooksHeldSchema, { loanId: name }));
  return {
    topic: "library.v1.events",
    partition: 0,
    offset: offset++,
    key: name,
    payload,
    ...changes,
    headers: { ...headers, ...changes.headers },
  };
}

/** Each message leaves a row in `effects`, and then goes to `after`. */
function start(after = () => {}, options = {}, validate = () => {}) {
  const subscription = subscribe(
    [BooksHeldSchema],
    (tx, batch) =>
      batch.each(async ({ loanId }) => {
        await sql`insert into effects (name) values (${loanId})`.execute(tx);
        await after(loanId, tx);
      }),
    options,
  );
  const consumer = startConsumer(db, createInbox([subscription], validate));
  onTestFinished(consumer.stop);
  return (records, signal = new AbortController().signal) => consumer.consume(records, signal);
}

const consume = (records, after, signal) => start(after)(records, signal);

const effects = async () =>
  (await query(url, "select name from effects order by position")).map(({ name }) => name);
const deadLetters = () => query(url, "select key, cause, payload from dead_letters order by id");

test("a batch is one transaction", async () => {
  await consume(["a", "b", "c"].map((name) => record(name)));

  expect(await effects()).toEqual(["a", "b", "c"]);
  expect(await query(url, "select distinct tx from effects")).toHaveLength(1);
});

test.each([{}, { loadsAhead: true }])(
  "with %j, a message takes effect once: repeated in a batch, in a later one, or by a rival consumer",
  async (options) => {
    const records = ["a", "a", "b"].map((name) => record(name));
    const [one, other] = [start(undefined, options), start(undefined, options)];
    await Promise.all([one(records), other(records.toReversed())]);
    await one(records);

    expect((await effects()).sort()).toEqual(["a", "b"]);
  },
);

test("a message that the subscription passes over leaves no row", async () => {
  await start(undefined, { when: ({ loanId }) => loanId === "b" })([record("a"), record("b")]);

  expect(await effects()).toEqual(["b"]);
  expect(await query(url, "select message_id as id from inbox")).toEqual([{ id: "b" }]);
});

test("a large fetch of old messages is dropped unread, and the new ones among them are not", async () => {
  const old = Array.from({ length: 300 }, (_, index) => record(`old ${index}`));
  await consume(old);
  const namesake = record("namesake", { headers: { ce_id: "old 0", ce_source: "/other" } });
  const validate = vi.fn();
  await start(undefined, {}, validate)([...old, namesake, record("new")]);

  expect((await effects()).slice(old.length)).toEqual(["namesake", "new"]);
  expect(validate).toHaveBeenCalledTimes(2);
});

test("what a message publishes carries that message's correlation id", async () => {
  await consume([record("a"), record("b")], (loanId, tx) => {
    expect(currentContext().trail["x-correlation-id"]).toBe(`for ${loanId}`);
    publish(tx, create(BooksRefusedSchema, { loanId }));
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
    "not a valid fixture.library.v1.BooksHeld",
  ],
  ["has no id", { headers: { ce_id: "" } }, "lacks a ce_id"],
  ["is on another topic", { topic: "reminder.v1.events" }, "belongs on the topic"],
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
  await consume([record("a", { headers: { ce_type: "fixture.library.v1.Future" } })]);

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

  await eventually(async () => expect(await effects()).toEqual(["blocked"]));
  expect(await deadLetters()).toMatchObject([
    { key: "slow", cause: expect.stringContaining("statement timeout") },
  ]);
});

describe("with a row locked by someone else", () => {
  const parked = async () =>
    (await query(url, "select headers->>'ce_id' as id from parked_messages order by position")).map(
      ({ id }) => id,
    );
  const inTurn = async () =>
    (await query(url, "select name from effects where name like 'for %' order by position")).map(
      ({ name }) => name.slice(4),
    );
  const again = (name, id) =>
    record(name, { headers: { ce_id: id, ce_correlationid: `for ${id}` } });

  /** Only the message with the id "b" needs the row. */
  async function handle(_, tx) {
    const id = currentContext().trail["x-correlation-id"];
    await sql`insert into effects (name) values (${id})`.execute(tx);
    if (id === "for b") await sql`select from books for update`.execute(tx);
  }
  const whileRowLocked = (work) => whileHolding(url, "select from books for update", work);

  test("only the message that needs it waits, and its key's later ones behind it", async () => {
    const consumeNext = start(handle);
    await whileRowLocked(async () => {
      await consumeNext([record("a"), record("b"), record("c"), again("b", "b2"), record("d")]);
      await consumeNext([again("b", "b3"), again("a", "a2")]);

      expect(await inTurn()).toEqual(["a", "c", "d", "a2"]);
      expect(await parked()).toEqual(["b", "b2", "b3"]);
    });

    await eventually(async () => expect(await parked()).toEqual([]));
    expect(await inTurn()).toEqual(["a", "c", "d", "a2", "b", "b2", "b3"]);
    expect(await deadLetters()).toEqual([]);
  });

  test("what was parked twice, and is tried by two replicas, takes effect once and in order", async () => {
    const records = [record("b"), again("b", "b2")];
    await whileRowLocked(async () => {
      await start(handle)(records);
      await start(handle)(records);
    });

    await eventually(async () => expect(await parked()).toEqual([]));
    expect(await inTurn()).toEqual(["b", "b2"]);
  });

  test("a parked message that then fails for what it is becomes a dead letter, and frees its key", async () => {
    const consumeNext = start(async (name, tx) => {
      await handle(name, tx);
      if (currentContext().trail["x-correlation-id"] === "for b") throw new Error("a bug");
    });
    await whileRowLocked(() => consumeNext([record("b"), again("b", "b2")]));

    await eventually(async () => expect(await inTurn()).toEqual(["b2"]));
    expect(await deadLetters()).toMatchObject([{ key: "b", cause: "a bug" }]);
  });
});

test.each([
  ["lacks a column", "alter table books rename id to isbn", "alter table books rename isbn to id"],
  ["is renamed", "alter table books rename to away", "alter table away rename to books"],
  [
    "may not be read",
    "revoke all on books from current_user",
    "grant all on books to current_user",
  ],
])(
  "a message whose table %s waits for the repair, and is no dead letter",
  async (_, damage, repair) => {
    await query(url, damage);
    await consume(
      [record("a"), record("b")],
      (name, tx) => name === "a" && sql`select id from books`.execute(tx),
    );
    expect(await effects()).toEqual(["b"]);

    await query(url, repair);
    await eventually(async () => expect(await effects()).toEqual(["b", "a"]));
    expect(await deadLetters()).toEqual([]);
  },
);

test.each([
  ["in one batch", (records) => [records]],
  ["in two", (records) => records.map((each) => [each])],
])("two sources' messages with one id, %s, each take effect once", async (_, split) => {
  const records = ["/one", "/two"].map((source) =>
    record(source, { headers: { ce_id: "1", ce_source: source } }),
  );
  for (const batch of [...split(records), ...split(records.toReversed())]) await consume(batch);

  expect(await effects()).toEqual(["/one", "/two"]);
});

test("an id that was recorded with no source is a repeat, whatever the source", async () => {
  await query(url, "insert into inbox (message_id) values ('a')");
  await consume([record("a", { headers: { ce_source: "/library" } })]);

  expect(await effects()).toEqual([]);
});

test("a topic that was made again may have another dead letter at the same offset", async () => {
  for (const name of ["old", "new"])
    await consume([record(name, { offset: 0n, headers: { ce_type: "" } })]);

  expect(await deadLetters()).toMatchObject([{ key: "old" }, { key: "new" }]);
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
