import { backgroundContext, openScope, runInContext, runInScope } from "@waybill/context";
import { countWaiting, eventually, query, scratchDatabase, whileLocked } from "@waybill/testing";
import { sql } from "kysely";
import pg from "pg";
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { insertStatement, updateStatement } from "../batch/rows.ts";
import { openDatabase } from "../database.ts";
import { createPoller, createWatcher } from "../poller.ts";
import { afterCommit, notifyOnCommit, onCommit } from "./hooks.ts";
import { transaction } from "./transaction.ts";
import { batchedWrite, deferred, finalWrite } from "./writes.ts";

const url = await scratchDatabase();
const db = openDatabase({ url, statementTimeoutMs: 600_000 });
afterAll(() => db.destroy());

await query(
  url,
  `create table things (id int primary key check (id > 0), size int);
   create table parts (thing int references things)`,
);
beforeEach(() => query(url, "truncate things, parts").then(() => {}));

const insertAll = (ids) =>
  insertStatement(
    "things",
    ids.map((id) => ({ id })),
  );
const add = batchedWrite(insertAll);
const resize = batchedWrite((rows) =>
  updateStatement("things", rows, { key: "id", update: ["size"] }),
);
const addPart = batchedWrite((rows) => insertStatement("parts", rows));
const read = async (on) =>
  (await sql`select id from things order by id`.execute(on)).rows.map(({ id }) => id);
const commits = async () => (await query(url, "select distinct xmin::text from things")).length;
const asJob = (work) => runInContext({ ...backgroundContext(), retried: true }, work);

async function countRoundTrips(work) {
  await read(db);
  const sync = vi.spyOn(pg.Connection.prototype, "sync");
  onTestFinished(() => sync.mockRestore());
  await work();
  return sync.mock.calls.length;
}

describe("a write that waits", () => {
  test("goes with the others in one statement, and only a commit is announced", async () => {
    const write = vi.fn((ids) => ids.map((id) => insertAll([id])));
    const [addEach, listener] = [batchedWrite(write), vi.fn()];
    using _ = onCommit(db, "news", listener);
    const work = (tx) => {
      addEach(tx, 1);
      addEach(tx, 2);
      notifyOnCommit(tx, "news");
    };

    await expect(
      transaction(db, async (tx) => {
        work(tx);
        throw new Error("no");
      }),
    ).rejects.toThrow("no");
    expect([write.mock.calls.length, listener.mock.calls.length]).toEqual([0, 0]);
    await transaction(db, async (tx) => work(tx));
    expect(write).toHaveBeenCalledExactlyOnceWith([1, 2]);
    expect(await query(url, "select distinct cmin::text from things")).toHaveLength(1);
    expect(await read(db)).toEqual([1, 2]);
    expect(listener).toHaveBeenCalledOnce();
  });

  test.each([
    ["batchedWrite", add],
    ["deferred", deferred(insertAll)],
    [
      "finalWrite",
      finalWrite({ table: "things", prepare: (ids) => ({ statement: insertAll(ids) }) }),
    ],
  ])("is seen by the next read, if %s made it", async (_, write) => {
    await transaction(db, async (tx) => {
      write(tx, 1);
      expect(await read(tx)).toEqual([1]);
      write(tx, 2);
      expect(await tx.selectFrom("things").select("id").execute()).toHaveLength(2);
      expect(await read(db)).toEqual([]);
    });

    expect(await read(db)).toEqual([1, 2]);
  });

  test("does not overtake a query that was started before it", async () => {
    await transaction(db, async (tx) => {
      const cleared = tx.deleteFrom("things").execute();
      add(tx, 1);
      expect((await Promise.all([cleared, read(tx)]))[1]).toEqual([1]);
    });

    expect(await read(db)).toEqual([1]);
  });

  test("follows the queries that write, if it is `deferred`", async () => {
    await transaction(db, async (tx) => {
      deferred((rows) => insertStatement("parts", rows))(tx, { thing: 1 });
      await tx.deleteFrom("parts").execute();
      await insertAll([1]).execute(tx);
    });

    expect(await query(url, "table parts")).toEqual([{ thing: 1 }]);
  });

  test("is seen by a later write to its table, whichever was called first", async () => {
    await transaction(db, async (tx) => {
      resize(tx, { id: 1, size: 1 });
      add(tx, 1);
      add(tx, 2);
      resize(tx, { id: 2, size: 2 });
    });

    expect(await query(url, "select size from things order by id")).toEqual([
      { size: null },
      { size: 2 },
    ]);
  });

  test("may come before the row that it refers to", async () => {
    await transaction(db, async (tx) => {
      addPart(tx, { thing: 1 });
      add(tx, 1);
    });

    expect(await query(url, "table parts")).toEqual([{ thing: 1 }]);
  });

  test.each([
    ["Postgres refuses it", (tx) => add(tx, -1)],
    ["it cannot be sent", (tx) => batchedWrite(() => sql`select ${{ big: 1n }}`)(tx, 0)],
    ["it cannot be built", (tx) => batchedWrite(() => JSON.parse("{"))(tx, 0)],
  ])("fails the commit if %s, even when the read's error is swallowed", async (_, write) => {
    const work = transaction(db, async (tx) => {
      await insertAll([1]).execute(tx);
      write(tx);
      await read(tx).catch(() => {});
    });

    await expect(work).rejects.toThrow();
    expect(await read(db)).toEqual([]);
  });

  test("keeps the COMMIT that goes with it from happening, if it fails", async () => {
    const work = asJob(() =>
      transaction(db, async (tx) => {
        await insertAll([1]).execute(tx);
        add(tx, -1);
      }),
    );

    await expect(work).rejects.toMatchObject({ code: "23514" });
    expect(await read(db)).toEqual([]);
  });
});

describe("round trips", () => {
  const readAndWrite = () =>
    transaction(db, async (tx) => {
      await Promise.all([read(tx), read(tx)]);
      add(tx, 1);
    });

  test("a job's reads are one, and its writes and COMMIT another", async () => {
    expect(await countRoundTrips(() => asJob(readAndWrite))).toBe(2);
  });

  test("a caller's COMMIT has its own", async () => {
    expect(await countRoundTrips(readAndWrite)).toBe(3);
  });

  test("a text with several statements runs in its turn", async () => {
    await transaction(db, async (tx) => {
      add(tx, 1);
      const script = sql`insert into parts values (1); insert into things values (2)`.execute(tx);
      expect((await Promise.all([script, read(tx)]))[1]).toEqual([1, 2]);
    });
  });
});

describe("transactions that only write", () => {
  test("share a commit, and each runs once even when another fails", async () => {
    const [work, reported] = [vi.fn(), []];
    const addOne = (id) =>
      transaction(db, async (tx) => {
        work(id);
        add(tx, id);
        afterCommit(tx, () => reported.push(id));
      });
    await Promise.all([1, 2, 3].map(addOne));
    expect(await commits()).toBe(1);

    const results = await Promise.allSettled([4, -5, 6].map(addOne));
    expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, "23514", undefined]);
    expect(work).toHaveBeenCalledTimes(6);
    expect([await read(db), reported.sort()]).toEqual(Array(2).fill([1, 2, 3, 4, 6]));
  });

  test("share none if a write is `deferred`, which expects one transaction's rows", async () => {
    const addAlone = deferred(insertAll);
    await Promise.all([1, 2].map((id) => transaction(db, async (tx) => addAlone(tx, id))));

    expect(await commits()).toBe(2);
  });

  test("lose only the write of a caller who left before the commit", async () => {
    using scope = openScope(Infinity);
    const addOne = (id) => transaction(db, async (tx) => add(tx, id));
    let staying;
    await whileLocked(url, "things", async () => {
      const leaving = runInScope(scope, () => addOne(1));
      staying = Promise.all([2, 3].map(addOne));
      await eventually(async () => expect(await countWaiting(url)).toBeGreaterThan(0));
      scope.cancel();
      await expect(leaving).rejects.toMatchObject({ kind: "cancelled" });
    });

    await staying;
    expect(await read(db)).toEqual([2, 3]);
  });
});

test("a transaction that has ended takes no more queries or writes", async () => {
  const tx = await transaction(db, async (tx) => tx);

  await expect(read(tx)).rejects.toThrow("has ended");
  expect(() => add(tx, 1)).toThrow("has ended");
});

test("a watch wakes for its own key's commit with no query, and polls for another replica's", async () => {
  const versions = new Map([["a", 1]]);
  const readVersions = vi.fn(async () => versions);
  using watch = createWatcher(db, "changed", readVersions)("a");
  const { signal } = new AbortController();

  await transaction(db, async (tx) => notifyOnCommit(tx, "changed a"));
  await watch.waitBeyond(1, signal);
  expect(readVersions).not.toHaveBeenCalled();

  const woken = vi.fn();
  const waiting = watch.waitBeyond(1, signal).then(woken);
  await transaction(db, async (tx) => notifyOnCommit(tx, "changed b"));
  await eventually(() => expect(readVersions).toHaveBeenCalled());
  expect(woken).not.toHaveBeenCalled();
  versions.set("a", 2);
  await waiting;
});

test("a poll reads only the keys that someone still waits for", async () => {
  const read = vi.fn(async () => new Map());
  const poll = createPoller(db, "changed", read);
  const [gone, staying] = [new AbortController(), new AbortController()];

  const polls = Promise.allSettled([poll(["a"], gone.signal), poll(["b"], staying.signal)]);
  gone.abort();
  await polls;

  expect(read.mock.calls).toEqual([[["b"]]]);
});
