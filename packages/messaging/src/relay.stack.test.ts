import { create, fromBinary } from "@bufbuild/protobuf";
import { lockNames, migrate, openDatabase, transaction } from "@waybill/database";
import { StockRejectedSchema } from "@waybill/proto/inventory/v1/messages_pb";
import { eventually, query, scratchDatabase } from "@waybill/testing";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { messagingMigrations } from "./messaging.ts";
import { publish } from "./outbox.ts";
import { startRelay } from "./relay.ts";

const url = await scratchDatabase();
await migrate(url, [messagingMigrations]);

const message = (orderId, ...skus) => create(StockRejectedSchema, { orderId, skus });
const drained = () =>
  eventually(async () => expect(await query(url, "select from outbox")).toEqual([]));

/** One replica's database and relay. What it sends, once `before` has let it, is added to `sent`. */
function replica(sent, before = () => {}) {
  const db = openDatabase({ url });
  const send = async (envelopes) => {
    await before();
    sent.push(
      ...envelopes.map((envelope) => ({
        ...envelope,
        ...fromBinary(StockRejectedSchema, envelope.payload),
      })),
    );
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
      topic: "inventory.v1.events",
      key: "kept",
      headers: { ce_specversion: "1.0", ce_type: "inventory.v1.StockRejected", ce_source: "/test" },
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
  const dawdle = () => query(url, "select pg_sleep(random() / 50)");
  const replicas = [replica(sent, dawdle), replica(sent)];
  const numbers = Array.from({ length: 100 }, (_, index) => String(index));
  for (const number of numbers) {
    await transaction(replicas[number % 2], async (tx) => {
      await lockNames(tx, ["the aggregate"]);
      publish(tx, message("a", number));
    });
  }
  await drained();

  expect(sent.map(({ skus }) => skus[0])).toEqual(numbers);
});

test("a message that Kafka would refuse never gets in", async () => {
  const work = transaction(replica([]), async (tx) =>
    publish(tx, message("a", "x".repeat(300_000))),
  );

  await expect(work).rejects.toThrow("over the limit");
});
