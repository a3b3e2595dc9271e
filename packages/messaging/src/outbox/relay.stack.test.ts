import { setTimeout as sleep } from "node:timers/promises";
import { create, fromBinary } from "@bufbuild/protobuf";
import { lockNames, transaction } from "@waybill/database";
import { migrate, openDatabase } from "@waybill/database/runtime";
import { BooksRefusedSchema } from "@waybill/fixtures/library/v1/messages_pb";
import { registry } from "@waybill/proto";
import { eventually, query, scratchDatabase, whileHolding } from "@waybill/testing";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { readBacklog } from "../backlog.ts";
import { messagingMigrations } from "../messaging.ts";
import { publish } from "./publish.ts";
import { startRelay } from "./relay.ts";

registry.add(BooksRefusedSchema);

const url = await scratchDatabase();
await migrate(url, [messagingMigrations]);

const message = (loanId, ...isbns) => create(BooksRefusedSchema, { loanId, isbns });
const drained = () =>
  eventually(async () => expect(await query(url, "select from outbox")).toEqual([]));

/** One replica's database and relay. What it sends, once `before` has let it, is added to `sent`. */
function replica(sent, before = () => {}) {
  const db = openDatabase({ url });
  const send = async (messages) => {
    const failed = new Map();
    for (const { done, ...envelope } of messages) {
      const decoded = { ...envelope, ...fromBinary(BooksRefusedSchema, envelope.payload) };
      try {
        if (failed.has(decoded.key)) throw failed.get(decoded.key);
        await before(decoded);
        sent.push(decoded);
        done();
      } catch (error) {
        failed.set(decoded.key, error);
        done(error);
      }
    }
  };
  const relay = startRelay(db, { connect: async () => {}, send }, "test");
  onTestFinished(() => relay.stop().then(() => db.destroy()));
  return db;
}

test("what commits is sent as a CloudEvent, and what rolls back is not", async () => {
  const sent = [];
  const db = replica(sent);
  await transaction(db, async (tx) => {
    publish(tx, message("lost"));
    throw new Error("no");
  }).catch(() => {});
  await transaction(db, async (tx) => publish(tx, message("kept")));
  await drained();

  expect(sent).toMatchObject([
    {
      topic: "library.v1.events",
      key: "kept",
      headers: {
        ce_specversion: "1.0",
        ce_type: "fixture.library.v1.BooksRefused",
        ce_source: "/test",
      },
    },
  ]);
});

test("a row is kept through failed sends", async () => {
  const sent = [];
  let tries = 0;
  const db = replica(sent, () => {
    if (++tries <= 3) throw new Error("Kafka is down");
  });
  await transaction(db, async (tx) => publish(tx, message("a")));
  await drained();

  expect(sent.map(({ key }) => key)).toEqual(["a"]);
});

test("a row that commits after a later one is not skipped", async () => {
  const sent = [];
  const db = replica(sent);
  await transaction(db, async (slow) => {
    await sql`insert into outbox (id, aggregatetype, aggregateid, type, payload, trail) values (gen_random_uuid(), 't', 'slow', 't', '', '{}')`.execute(
      slow,
    );
    await transaction(db, async (tx) => publish(tx, message("fast")));
    await eventually(() => expect(sent).toHaveLength(1));
  });
  await drained();

  expect(sent.map(({ key }) => key)).toEqual(["fast", "slow"]);
});

test("two replicas keep one key's order, however slow either's sends are", async () => {
  const sent = [];
  const dawdle = () => sleep(Math.random() * 10);
  const replicas = [replica(sent, dawdle), replica(sent)];
  const numbers = Array.from({ length: 100 }, (_, index) => String(index));
  for (const number of numbers) {
    await transaction(replicas[number % 2], async (tx) => {
      await lockNames(tx, ["the aggregate"]);
      publish(tx, message("a", number));
    });
  }
  await drained();

  expect(sent.map(({ isbns }) => isbns[0])).toEqual(numbers);
});

const publishAll = (db, ...messages) =>
  transaction(db, async (tx) => {
    for (const each of messages) publish(tx, each);
  });
const namesOf = (sent) => sent.map(({ key, isbns }) => `${key} ${isbns}`.trim());

test("more refused rows than fit a batch hold back only their own key, and nothing is sent twice", async () => {
  const sent = [];
  let refusing = true;
  const db = replica(sent, ({ key, isbns }) => {
    if (refusing && key === "sick" && isbns[0] === "0") throw new Error("too large");
  });
  const sick = Array.from({ length: 1200 }, (_, index) => message("sick", String(index)));
  await publishAll(db, message("a"), ...sick, message("b"));
  await eventually(() => expect(namesOf(sent)).toEqual(["a", "b"]));
  await publishAll(db, message("sick", "1200"), message("c"));
  await eventually(() => expect(namesOf(sent)).toEqual(["a", "b", "c"]));
  expect(await readBacklog(db)).toMatchObject({ outboxError: "library.v1.events: too large" });

  refusing = false;
  await drained();
  expect(namesOf(sent).slice(3)).toEqual(
    Array.from({ length: 1201 }, (_, index) => `sick ${index}`),
  );
});

test("a send that hangs holds up no later batch", async () => {
  const [sent, hung, reached] = [[], Promise.withResolvers(), Promise.withResolvers()];
  const db = replica(sent, ({ key }) => key === "slow" && (reached.resolve() ?? hung.promise));
  await publishAll(db, message("slow"));
  await reached.promise;
  await publishAll(db, message("quick"));

  await eventually(() => expect(namesOf(sent)).toEqual(["quick"]));
  hung.resolve();
  await drained();
});

test("a row that someone has locked holds back only its own key", async () => {
  const sent = [];
  await using writer = openDatabase({ url });
  await publishAll(writer, message("a", "1"), message("a", "2"), message("b"));
  await whileHolding(url, "select from outbox order by position limit 1 for update", async () => {
    replica(sent);
    await eventually(() => expect(namesOf(sent)).toEqual(["b"]));
  });

  await drained();
  expect(namesOf(sent)).toEqual(["b", "a 1", "a 2"]);
});

test("a message that Kafka would refuse never gets in", async () => {
  const work = transaction(replica([]), async (tx) =>
    publish(tx, message("a", "x".repeat(300_000))),
  );

  await expect(work).rejects.toThrow("over the limit");
});

test("what this process commits is sent from memory, also behind its own rows that are sent", async () => {
  const sent = [];
  const db = replica(sent);
  await publishAll(db, message("a", "1"));
  await eventually(() => expect(sent).toHaveLength(1));
  // A claim would have to update the row.
  await query(url, "revoke update on outbox from current_user");
  try {
    await publishAll(db, message("a", "2"));
    await publishAll(db, message("a", "3"), message("b"));
    await eventually(() => expect(namesOf(sent)).toEqual(["a 1", "a 2", "a 3", "b"]));
  } finally {
    await query(url, "grant update on outbox to current_user");
  }
  await drained();
});

test("a row that a replica took and never sent goes to another, and before its key's next", async () => {
  const [sent, hung] = [[], Promise.withResolvers()];
  await publishAll(
    replica([], () => hung.promise),
    message("a", "1"),
  );
  await publishAll(replica(sent), message("a", "2"), message("b"));

  await eventually(() => expect(namesOf(sent)).toEqual(["b", "a 1", "a 2"]));
  hung.resolve();
  await drained();
});

test("a message that is published before its row is locked still follows the lock's order", async () => {
  const sent = [];
  const db = replica(sent);
  await transaction(db, async (late) => {
    publish(late, message("a", "2"));
    await sql`select 1`.execute(late);
    await transaction(db, async (early) => {
      await lockNames(early, ["a"]);
      publish(early, message("a", "1"));
    });
    await lockNames(late, ["a"]);
  });
  await drained();

  expect(namesOf(sent)).toEqual(["a 1", "a 2"]);
});
