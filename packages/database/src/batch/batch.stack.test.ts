import { openScope, runInScope } from "@waybill/context";
import {
  countWaiting,
  eventually,
  query,
  scratchDatabase,
  whileHolding,
  whileLocked,
} from "@waybill/testing";
import { sql } from "kysely";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { openDatabase } from "../database.ts";
import { afterCommit } from "../transaction/hooks.ts";
import { batchedWrite } from "../transaction/writes.ts";
import { batchedLookup, batchedTransaction } from "./batch.ts";
import { insertStatement } from "./rows.ts";

const url = await scratchDatabase();
const db = openDatabase({ url, statementTimeoutMs: 600_000 });
afterAll(() => db.destroy());

await query(url, "create table things (id int primary key check (id > 0))");
beforeEach(() => query(url, "truncate things").then(() => {}));

const insert = batchedWrite((ids) =>
  insertStatement(
    "things",
    ids.map((id) => ({ id })),
  ),
);
const add = batchedTransaction(db, async (tx, group) => group.map((id) => insert(tx, id)));
const ids = async () => (await query(url, "select id from things order by id")).map(({ id }) => id);

test("concurrent callers commit in one transaction", async () => {
  await Promise.all([1, 2, 3].map(add));

  expect(await ids()).toEqual([1, 2, 3]);
  expect(await query(url, "select distinct xmin::text from things")).toHaveLength(1);
});

test("a caller whose write fails costs the others nothing", async () => {
  const results = await Promise.allSettled([1, -2, 3].map(add));

  expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, "23514", undefined]);
  expect(await ids()).toEqual([1, 3]);
});

test("work that has committed is not done again because its report fails", async () => {
  const addAndReport = batchedTransaction(db, async (tx, group) =>
    group.map((id) => {
      afterCommit(tx, () => JSON.parse("{"));
      return insert(tx, id);
    }),
  );

  await Promise.all([1, 2].map(addAndReport));
  expect(await ids()).toEqual([1, 2]);
});

test("the write of a caller who left before the commit is not kept, and the others' are", async () => {
  using scope = openScope(Infinity);
  let staying;
  await whileLocked(url, "things", async () => {
    const leaving = runInScope(scope, () => add(1));
    staying = Promise.all([add(2), add(3)]);
    await eventually(async () => expect(await countWaiting(url)).toBe(1));
    scope.cancel();
    await expect(leaving).rejects.toMatchObject({ kind: "cancelled" });
  });

  await staying;
  expect(await ids()).toEqual([2, 3]);
});

test("concurrent look-ups are one query, and each gets only what it asked for", async () => {
  const read = vi.fn(async (keys) => keys.filter((key) => key !== "none").map((key) => ({ key })));
  const lookUp = batchedLookup(read, ({ key }) => key);

  expect(await Promise.all([lookUp("a", "b", "a"), lookUp("b"), lookUp("none")])).toEqual([
    [{ key: "a" }, { key: "b" }],
    [{ key: "b" }],
    [],
  ]);
  expect(read).toHaveBeenCalledExactlyOnceWith(["a", "b", "none"]);
});

test("a locked row holds up only the callers who need it, even more of them than there are connections", async () => {
  await query(url, "insert into things select generate_series(1, 40)");
  const lock = batchedTransaction(db, async (tx, { inputs }) => {
    await sql`select from things where id = any(${inputs}) order by id for update`.execute(tx);
    return inputs;
  });
  let blocked;
  await whileHolding(url, "select from things where id = 1 for update", async () => {
    blocked = Promise.allSettled(Array(12).fill(1).map(lock));
    const others = Array.from({ length: 39 }, (_, index) => index + 2);

    expect(await Promise.all(others.map(lock))).toEqual(others);
  });

  // Those beyond half the pool may have been turned away.
  const outcomes = (await blocked).map(({ value, reason }) => value ?? reason.code);
  expect(outcomes.filter((each) => each === 1).length).toBeGreaterThanOrEqual(5);
  expect(outcomes.filter((each) => each !== 1 && each !== "55P03")).toEqual([]);
});
