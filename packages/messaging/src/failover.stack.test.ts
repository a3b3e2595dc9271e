import { create, toBinary } from "@bufbuild/protobuf";
import { transaction } from "@waybill/database";
import { migrate, openDatabase } from "@waybill/database/runtime";
import { BooksHeldSchema } from "@waybill/fixtures/library/v1/messages_pb";
import { registry } from "@waybill/proto";
import { eventually, query, replicatedDatabase } from "@waybill/testing";
import { sql } from "kysely";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { startConsumer } from "./consumer/consumer.ts";
import { createInbox } from "./consumer/inbox.ts";
import { subscribe } from "./consumer/subscription.ts";
import { enqueue } from "./jobs/enqueue.ts";
import { startWorker } from "./jobs/worker.ts";
import { messagingMigrations } from "./messaging.ts";
import { checkDebeziumSettings } from "./outbox/debezium.ts";
import { publish } from "./outbox/publish.ts";
import { startRelay } from "./outbox/relay.ts";

registry.add(BooksHeldSchema);

const { postgres, url, asOperator, untilWaiting, cancelWaiting } = await replicatedDatabase();
await migrate(url, [messagingMigrations]);
await query(url, "create table things (name text)");
const db = openDatabase({ url, statementTimeoutMs: 600_000 });
afterAll(() => db.destroy());

const message = create(BooksHeldSchema, { loanId: "a" });

/** Leaves a commit that shows on the primary, and that a failover would lose. */
async function commitLocally(work) {
  await postgres.stopStandby();
  const committing = expect(transaction(db, async (tx) => work(tx))).rejects.toThrow("standby");
  await cancelWaiting();
  await committing;
}

/** `effect` must not have happened by the time that its cause waits for the standby, and must after. */
async function expectOnlyWithStandby(effect) {
  await untilWaiting(1);
  expect(effect).not.toHaveBeenCalled();
  await postgres.startStandby();
  await eventually(() => expect(effect).toHaveBeenCalledOnce());
}

test("the relay sends no row that the standby lacks", async () => {
  await commitLocally((tx) => publish(tx, message));
  const send = vi.fn(async (messages) => messages.map(({ done }) => done()));
  onTestFinished(startRelay(db, { connect: async () => {}, send }, "test").stop);

  await expectOnlyWithStandby(send);
});

test("no job runs that the standby lacks", async () => {
  await commitLocally((tx) => enqueue(tx, "first", "a"));
  const run = vi.fn(async () => "done");
  onTestFinished(startWorker(db, { kind: "first", run }).stop);

  await expectOnlyWithStandby(run);
});

test("a running job acts on no row that the standby lacks", async () => {
  const [started, written, act] = [Promise.withResolvers(), Promise.withResolvers(), vi.fn()];
  async function run() {
    started.resolve();
    await written.promise;
    act((await sql`select name from things`.execute(db)).rows);
    return "done";
  }
  onTestFinished(startWorker(db, { kind: "second", run, leaseMs: 600_000 }).stop);
  await transaction(db, async (tx) => enqueue(tx, "second", "a"));
  await started.promise;
  await commitLocally((tx) => sql`insert into things values ('refund')`.execute(tx));
  written.resolve();

  await expectOnlyWithStandby(act);
  expect(act).toHaveBeenCalledWith([{ name: "refund" }]);
});

test("no offset moves for a message whose handling the standby lacks", async () => {
  const [handle, moveOffset] = [vi.fn(async () => {}), vi.fn()];
  const inbox = createInbox([subscribe([BooksHeldSchema], handle)], () => {});
  const record = {
    topic: "library.v1.events",
    partition: 0,
    offset: 0n,
    key: "a",
    headers: { ce_id: "1", ce_type: message.$typeName },
    payload: toBinary(BooksHeldSchema, message),
  };
  const consumer = startConsumer(db, inbox);
  onTestFinished(consumer.stop);
  await commitLocally((tx) => inbox.deliver(tx, [inbox.open(record)]));
  void consumer.consume([record], new AbortController().signal).then(moveOffset);

  await expectOnlyWithStandby(moveOffset);
  expect(handle).toHaveBeenCalledOnce();
});

test("Debezium is refused until it too waits for the standby", async () => {
  expect(await checkDebeziumSettings(db)).toEqual([
    expect.stringContaining("synchronized_standby_slots"),
  ]);

  const [{ slot }] = await query(
    postgres.url,
    "select slot_name as slot from pg_replication_slots",
  );
  await asOperator(
    `alter system set synchronized_standby_slots = '${slot}'`,
    "select pg_reload_conf()",
  );
  await eventually(async () => expect(await checkDebeziumSettings(db)).toEqual([]));
});
