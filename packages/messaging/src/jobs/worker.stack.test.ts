import os from "node:os";
import { transaction } from "@waybill/database";
import { migrate, openDatabase } from "@waybill/database/runtime";
import { eventually, query, scratchDatabase, whileHolding } from "@waybill/testing";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { messagingMigrations } from "../messaging.ts";
import { enqueue, localWorkers } from "./enqueue.ts";
import { claimJobs } from "./queue.ts";
import { startWorker } from "./worker.ts";

const url = await scratchDatabase();
await migrate(url, [messagingMigrations]);
const db = openDatabase({ url });
afterAll(() => db.destroy());

const add = (...keys) =>
  transaction(db, async (tx) => {
    for (const key of keys) enqueue(tx, "test", key);
  });
const drained = () =>
  eventually(async () => expect(await query(url, "select from jobs")).toEqual([]));

function work(run, leaseMs = 600_000) {
  const worker = startWorker(db, { kind: "test", run, leaseMs });
  onTestFinished(worker.stop);
}

test("two workers share the jobs, and run each once", async () => {
  const keys = Array.from({ length: 300 }, (_, index) => `job ${index}`);
  const run = vi.fn(async () => "done");
  work(run);
  work(run);
  await add(...keys, ...keys);
  await drained();

  expect(run.mock.calls.flat().sort()).toEqual(keys.sort());
});

test("a job that fails, or is not done yet, is run until it is", async () => {
  const run = vi
    .fn()
    .mockRejectedValueOnce(new Error("down \0"))
    .mockResolvedValueOnce("not yet")
    .mockResolvedValue("done");
  work(run);
  await add("a");
  await drained();

  expect(run).toHaveBeenCalledTimes(3);
});

test("a job waits for as long as it asks to, unless it is enqueued again", async () => {
  const run = vi.fn().mockResolvedValueOnce({ againInMs: 3_600_000 }).mockResolvedValue("done");
  work(run);
  await add("a");
  const waiting = "select key from jobs where run_at > now() + interval '50 minutes'";
  await eventually(async () => expect(await query(url, waiting)).toEqual([{ key: "a" }]));

  await add("a");
  await drained();
  expect(run).toHaveBeenCalledTimes(2);
});

test("an enqueue during a run causes another run", async () => {
  const run = vi.fn(async () => "done").mockImplementationOnce(() => add("a").then(() => "done"));
  work(run);
  await add("a");
  await drained();

  expect(run).toHaveBeenCalledTimes(2);
});

test("a slow job holds up no other, and its lease is renewed", async () => {
  const slow = Promise.withResolvers();
  const lease = async () => await query(url, "select key, leased_until from jobs");
  work(async (key) => (key === "slow" ? slow.promise : "done"), 1500);
  await add("slow", "quick");
  await eventually(async () => expect(await lease()).toMatchObject([{ key: "slow" }]));

  const [first] = await lease();
  await eventually(async () =>
    expect(Number((await lease())[0].leased_until)).toBeGreaterThan(Number(first.leased_until)),
  );
  slow.resolve("done");
  await drained();
});

test("a dead worker's job goes to another when its lease runs out", async () => {
  await add("a");
  expect(
    await claimJobs(db, { kind: "test", worker: crypto.randomUUID(), ms: 300 }, [], 1),
  ).toHaveLength(1);
  const run = vi.fn(async () => "done");
  work(run);
  await drained();

  expect(run).toHaveBeenCalledExactlyOnceWith("a");
});

test("one owner may fill the worker, and another's job still runs at once", async () => {
  const [slow, started] = [Promise.withResolvers(), []];
  work(async (key) => started.push(key) && (key === "other's" ? "done" : slow.promise));
  await transaction(db, async (tx) => {
    for (let index = 0; index < 520; index++) enqueue(tx, "test", `greedy ${index}`, "greedy");
  });
  await eventually(() => expect(started).toHaveLength(64));
  await transaction(db, async (tx) => enqueue(tx, "test", "other's", "other"));

  await eventually(() => expect(started.slice(64)).toEqual(["other's"]));
  slow.resolve("done");
  await drained();
});

test("owners who all have jobs waiting get equal shares, whoever came first", async () => {
  for (const owner of ["a", "b", "c", "d"]) {
    await transaction(db, async (tx) => {
      for (let index = 0; index < 100; index++) enqueue(tx, "test", `${owner} ${index}`, owner);
    });
  }
  const claimed = await claimJobs(db, { kind: "test", worker: crypto.randomUUID(), ms: 1 }, [], 64);
  await query(url, "truncate jobs");

  expect(
    [...Map.groupBy(claimed, ({ owner }) => owner).values()].map(({ length }) => length),
  ).toEqual([16, 16, 16, 16]);
});

test("a job whose row someone has locked holds up no other, and is not run again", async () => {
  const first = Promise.withResolvers();
  const run = vi.fn(async (key) => (key === "a" ? first.promise : "done"));
  work(run);
  await add("a");
  await eventually(() => expect(run).toHaveBeenCalled());
  await whileHolding(url, "select from jobs for update", async () => {
    first.resolve("done");
    await add("b");
    await eventually(() => expect(run).toHaveBeenCalledWith("b"), 5000);
  });

  await drained();
  expect(run.mock.calls).toEqual([["a"], ["b"]]);
});

test("a job that keeps failing on one replica goes to another", async () => {
  const sick = vi.fn(() => Promise.reject(new Error("cut off")));
  work(sick);
  await add("a");
  await eventually(() => expect(sick.mock.calls.length).toBeGreaterThan(1));
  // Its own connections, so that our commits do not wake it.
  await using elsewhere = openDatabase({ url });
  const run = vi.fn(async () => "done");
  const other = startWorker(elsewhere, { kind: "test", run });

  await drained().finally(other.stop);
  expect(run).toHaveBeenCalledExactlyOnceWith("a");
});

test("a job that this process commits is never unleased, and one that rolls back never runs", async () => {
  await query(url, "alter table jobs add constraint always_leased check (leased_by is not null)");
  onTestFinished(() => query(url, "alter table jobs drop constraint always_leased"));
  const run = vi.fn(async () => "done");
  work(run);
  const lost = transaction(db, async (tx) => {
    enqueue(tx, "test", "lost");
    throw new Error("no");
  });
  await expect(lost).rejects.toThrow("no");
  await add("a");

  expect(run).toHaveBeenCalledExactlyOnceWith("a");
  await drained();
});

test("a job that is handed over while its key's earlier job is held still runs", async () => {
  const first = Promise.withResolvers();
  const run = vi.fn(async () => "done").mockReturnValueOnce(first.promise);
  work(run);
  await add("a");
  await eventually(() => expect(run).toHaveBeenCalledOnce());

  const job = { key: "a", owner: "", trail: {}, generation: 1, attempts: 1 };
  localWorkers.get(db).get("test").take(job);
  first.resolve("done");
  await drained();

  expect(run).toHaveBeenCalledTimes(2);
});

test("a transaction sees the job that it has enqueued, which runs with no wait for a poll", async () => {
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now());
  onTestFinished(() => clock.mockRestore());
  const run = vi.fn(async () => "done");
  work(run);
  await transaction(db, async (tx) => {
    enqueue(tx, "test", "a");
    expect(await tx.selectFrom("jobs").select("key").execute()).toEqual([{ key: "a" }]);
  });
  await drained();

  expect(run).toHaveBeenCalledExactlyOnceWith("a");
});

test.each([
  ["of low priority gives way on a busy machine, and still moves", true, "user", true],
  ["of low priority goes on at once on an idle machine", true, "idle", false],
  ["of ordinary jobs never gives way", false, "user", false],
])("a backlog %s", async (_, lowPriority, spentOn, waits) => {
  const times = () => ({ user: 0, sys: 0, irq: 0, idle: 0, [spentOn]: performance.now() });
  const cpus = vi.spyOn(os, "cpus").mockImplementation(() => [{ times: times() }]);
  // The worker's polls come due only when this clock is moved.
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now());
  onTestFinished(() => vi.restoreAllMocks());
  await add(...Array.from({ length: 100 }, (_, index) => `job ${index}`));
  const run = vi.fn(async () => "done");
  onTestFinished(startWorker(db, { kind: "test", run, lowPriority }).stop);

  if (waits) {
    await eventually(() => expect(cpus.mock.calls.length).toBeGreaterThan(3));
    expect(run).toHaveBeenCalledTimes(64);
    clock.mockReturnValue(Date.now() + 1500);
  }
  await drained();

  expect(run).toHaveBeenCalledTimes(100);
});
