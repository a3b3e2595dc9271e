import { openScope, runInScope } from "@waybill/context";
import { eventually, query, replicatedDatabase } from "@waybill/testing";
import { sql } from "kysely";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { checkWritable, healthOf, openDatabase } from "./database.ts";
import { readDurably } from "./durability.ts";
import { isOutage } from "./errors.ts";
import { transaction } from "./transaction/transaction.ts";

const { postgres, url, name, asOperator, untilWaiting, cancelWaiting } = await replicatedDatabase();
await query(url, "create table things (id int primary key)");
// No wait ends by itself, so that each test decides how it does.
const db = openDatabase({ url, primary: true, statementTimeoutMs: 600_000 });
afterAll(() => db.destroy());

const add = (id, to = db) =>
  transaction(to, (tx) => tx.insertInto("things").values({ id }).execute());
const has = async (id, on = db) =>
  (await sql`select from things where id = ${id}`.execute(on)).rows.length > 0;
const outcomeOf = (work) =>
  work.then(
    () => "done",
    (error) => error.name,
  );
const untilWritable = (on = db) => eventually(() => checkWritable(on));

describe("with the standby away", () => {
  afterEach(async () => {
    await postgres.startStandby();
    await untilWritable();
  });

  test("a caller's deadline does not cancel its commit, which stays hidden until the standby has it", async () => {
    await postgres.stopStandby();
    using scope = openScope(Infinity);
    const adding = runInScope(scope, () => add(1));
    await untilWaiting(1);
    scope.cancel();

    expect(await has(1)).toBe(false);
    await untilWaiting(1);
    await postgres.startStandby();
    await adding;
    expect(await has(1)).toBe(true);
  });

  test.each([
    ["a transaction", 2, () => add(2)],
    ["a single statement", 3, () => db.insertInto("things").values({ id: 3 }).execute()],
  ])(
    "%s whose wait an operator cancels shows, but is reported as unconfirmed",
    async (_, id, write) => {
      await postgres.stopStandby();
      const writing = outcomeOf(write());
      await cancelWaiting();

      expect([await writing, await has(id)]).toEqual(["UnconfirmedCommitError", true]);
    },
  );

  test.each([
    ["a durable read", 4, () => readDurably(() => has(4))],
    ["a transaction that only reads", 5, () => transaction(db, (tx) => has(5, tx))],
  ])("%s of such a row, after a restart, waits for the standby", async (_, id, read) => {
    await postgres.stopStandby();
    const adding = outcomeOf(add(id));
    await untilWaiting(1);
    await postgres.restartPrimary();
    expect(await adding).not.toBe("done");
    await untilWritable();
    await eventually(async () => expect(await has(id)).toBe(true));

    const reading = read();
    await untilWaiting(1);
    await postgres.startStandby();
    expect(await reading).toBe(true);
  });

  test("a caller's lone write waits for the standby, even if it finds nothing to change", async () => {
    await postgres.stopStandby();
    using scope = openScope(600_000);
    const deleting = runInScope(scope, () => sql`delete from things where false`.execute(db));
    await untilWaiting(1);

    await postgres.startStandby();
    await deleting;
  });

  test("waiting commits are given up, more writes are refused, and reads go on", async () => {
    await using small = openDatabase({ url, primary: true, poolSize: 2, statementTimeoutMs: 8000 });
    await has(0, small);
    await postgres.stopStandby();

    expect(await Promise.all([6, 7].map((id) => outcomeOf(add(id, small))))).toEqual(
      Array(2).fill("UnconfirmedCommitError"),
    );
    await expect(add(8, small)).rejects.toSatisfy(
      (error) => isOutage(error) && error.name === "WriteRefusedError",
    );
    expect(await has(6, small)).toBe(false);
    await untilWaiting(2);

    await postgres.startStandby();
    await untilWritable(small);
    await add(8, small);
  });
});

test("a standby behind the address is an outage, and the primary is found again", async () => {
  postgres.pointAt("standby");
  await eventually(() => expect(healthOf(db).outage.reason?.message).toContain("standby"));
  await expect(add(10)).rejects.toSatisfy(isOutage);
  await expect(has(10)).rejects.toSatisfy(isOutage);

  postgres.pointAt("primary", { keepConnections: true });
  await untilWritable();
  await add(10);
});

test("an address that moves to the standby is noticed when new connections fail, though old ones work", async () => {
  postgres.pointAt("standby", { keepConnections: true });
  await eventually(async () => {
    await Promise.allSettled(
      Array.from({ length: 10 }, () => sql`select pg_sleep(0.05)`.execute(db)),
    );
    expect(healthOf(db).outage.aborted).toBe(true);
  });

  postgres.pointAt("primary");
  await untilWritable();
});

test("a reload of the server's settings changes nothing for open connections", async () => {
  await using single = openDatabase({ url, poolSize: 1 });
  const read = async () =>
    (await sql`select '2031-02-03Z'::timestamptz as at`.execute(single)).rows;
  const before = await read();
  await asOperator("alter system set DateStyle = 'SQL, DMY'", "select pg_reload_conf()");
  await eventually(async () =>
    expect(await query(url, "show DateStyle")).toEqual([{ DateStyle: "SQL, DMY" }]),
  );

  expect([before, await read()]).toEqual(Array(2).fill([{ at: new Date("2031-02-03Z") }]));
});

test.each([
  ["database", 11, () => `alter database ${name}`],
  ["role", 12, () => `alter role ${name}`],
  ["server", 13, () => "alter system"],
])(
  "a freeze of the %s stops writes and not reads, and lifting it needs no restart",
  async (_, id, alter) => {
    const change = async (how) => {
      await asOperator(
        `set default_transaction_read_only = off`,
        `${alter()} ${how}`,
        "select pg_reload_conf()",
      );
    };
    await add(-id);
    await change("set default_transaction_read_only = on");
    await eventually(() => expect(healthOf(db).readOnly).toBe(true));

    await expect(add(id)).rejects.toSatisfy(isOutage);
    await using unwatched = openDatabase({ url });
    await expect(add(id, unwatched)).rejects.toSatisfy(isOutage);
    expect([await has(-id), await readDurably(() => has(id))]).toEqual([true, false]);

    await change("reset default_transaction_read_only");
    await untilWritable();
    await eventually(() => add(id));
  },
);

test("a failover keeps what was confirmed, and writes go on", async () => {
  await add(20);
  await postgres.failOver();

  await eventually(() => sql`insert into things values (21) on conflict do nothing`.execute(db));
  expect([await has(20), await has(21)]).toEqual([true, true]);
});
