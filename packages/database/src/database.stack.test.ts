import { openScope, runInScope } from "@waybill/context";
import { countWaiting, eventually, query, scratchDatabase, whileLocked } from "@waybill/testing";
import { sql } from "kysely";
import { afterAll, beforeEach, expect, test } from "vitest";
import { upsertStatement } from "./batch/rows.ts";
import { openDatabase } from "./database.ts";
import { isOutage } from "./errors.ts";
import { lockNames } from "./transaction/locks.ts";
import { transaction } from "./transaction/transaction.ts";

const url = await scratchDatabase();
const db = openDatabase({ url, poolSize: 2, statementTimeoutMs: 600_000 });
afterAll(() => db.destroy());

await query(
  url,
  "create table things (id int primary key, big_number bigint, raw bytea, tags text[], doc jsonb)",
);
beforeEach(() => query(url, "truncate things").then(() => {}));

const insert = (on, id) => on.insertInto("things").values({ id }).execute();
const ids = async () => (await query(url, "select id from things order by id")).map(({ id }) => id);
const untilWaiting = (count) => eventually(async () => expect(await countWaiting(url)).toBe(count));

test("cancelling a context stops its statement on the server, so that it cannot commit later", async () => {
  await whileLocked(url, "things", async () => {
    using scope = openScope(Infinity);
    const inserting = runInScope(scope, () => insert(db, 1));
    await untilWaiting(1);
    scope.cancel();

    await expect(inserting).rejects.toMatchObject({ kind: "cancelled" });
    await untilWaiting(0);
  });
  await insert(db, 2);
  expect(await ids()).toEqual([2]);
});

test("a transaction whose context has ended does not commit", async () => {
  using scope = openScope(Infinity);
  const work = runInScope(scope, () =>
    transaction(db, async (tx) => {
      await insert(tx, 1);
      scope.cancel();
    }),
  );

  await expect(work).rejects.toMatchObject({ kind: "cancelled" });
  expect(await ids()).toEqual([]);
});

test("waiting for a connection ends with the context, and loses no connection", async () => {
  await whileLocked(url, "things", async () => {
    for (const id of [1, 2]) void insert(db, id);
    await untilWaiting(2);
    await expect(runInScope(openScope(20), () => insert(db, 3))).rejects.toMatchObject({
      kind: "deadline",
    });
  });

  await transaction(db, async (outer) => {
    await insert(outer, 4);
    await transaction(db, (inner) => insert(inner, 5));
  });
  expect(await ids()).toEqual([1, 2, 4, 5]);
});

test("a statement that overruns is an outage", async () => {
  await using impatient = openDatabase({ url, statementTimeoutMs: 50 });

  await expect(sql`select pg_sleep(600)`.execute(impatient)).rejects.toSatisfy(isOutage);
});

test("Postgres frees the locks of a transaction whose process has frozen", async () => {
  await using frozen = openDatabase({ url, statementTimeoutMs: 1000 });
  const [locked, thaw] = [Promise.withResolvers(), Promise.withResolvers()];
  const stuck = transaction(frozen, async (tx) => {
    await lockNames(tx, ["a"]);
    locked.resolve();
    await thaw.promise;
  });
  await locked.promise;

  await transaction(db, (tx) => lockNames(tx, ["a"]));
  thaw.resolve();
  await expect(stuck).rejects.toSatisfy(isOutage);
});

test("losing connections, idle or in use, is an outage and not a crash", async () => {
  const work = transaction(db, async (tx) => {
    await sql`select 1`.execute(tx);
    await insert(db, 1);
    await query(
      url,
      "select pg_terminate_backend(pid, 10000) from pg_stat_activity where usename = current_user and pid <> pg_backend_pid()",
    );
    await insert(tx, 2);
  });

  await expect(work).rejects.toSatisfy(isOutage);
  await eventually(() => insert(db, 3));
  expect(await ids()).toEqual([1, 3]);
});

test("a broken constraint is no outage", async () => {
  await insert(db, 1);

  await expect(insert(db, 1)).rejects.toSatisfy(
    (error) => error.code === "23505" && !isOutage(error),
  );
});

test("a swallowed error does not pass for a commit", async () => {
  const work = transaction(db, async (tx) => {
    await insert(tx, 1);
    await insert(tx, 1).catch(() => {});
  });

  await expect(work).rejects.toThrow("rolled back");
});

test("rows of any type come back as they went in", async () => {
  const row = {
    id: 1,
    bigNumber: 2n ** 62n + 1n,
    raw: Buffer.from([0, 255]),
    tags: ['a"b', "c,d"],
    doc: [{ camelCase: 1, snake_case: "é" }],
  };
  const columns = { key: ["id"], update: ["bigNumber"] };
  await upsertStatement("things", [{ ...row, bigNumber: 0n }], columns).execute(db);
  await upsertStatement("things", [{ ...row, tags: [] }], columns).execute(db);

  expect(await db.selectFrom("things").selectAll().execute()).toEqual([row]);
});

test("statements are prepared, and survive a new column", async () => {
  await using single = openDatabase({ url, poolSize: 1 });
  const read = async () => [
    await single.selectFrom("things").select("id").where("id", "=", 1).execute(),
    await single.selectFrom("things").selectAll().where("id", "=", 1).execute(),
  ];
  await read();
  await query(url, "alter table things add column extra int");
  await insert(db, 1);

  expect(await read()).toMatchObject([[{ id: 1 }], [{ id: 1, extra: null }]]);
  expect((await sql`select from pg_prepared_statements`.execute(single)).rows).toHaveLength(1);
});
