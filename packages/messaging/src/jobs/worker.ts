import { randomUUID } from "node:crypto";
import { Interrupted, openScope, runInContext } from "@waybill/context";
import type { Executor } from "@waybill/database";
import { backoffMs } from "@waybill/resilience";
import { describeError, log } from "@waybill/telemetry";
import { startLoop } from "../loop.ts";
import { observeJob } from "../observe.ts";
import { toStorableText } from "../storable-text.ts";
import { type LocalWorker, localWorkers } from "./enqueue.ts";
import { SAMPLE_MS, watchMachineLoad } from "./machine-load.ts";
import {
  type ClaimedJob,
  claimJobs,
  type JobResult,
  renewLeases,
  saveJobResults,
} from "./queue.ts";

/** Work that reaches outside the database, done after the commit that asked for it. */
export interface Job {
  kind: string;
  /**
   * Must be safe to repeat, and to run beside itself: a frozen worker loses its lease and does not
   * know. If it throws it is tried again, with backoff, without end. What it reads is durable.
   * "not yet" runs it again within seconds, and `againInMs` after that long. An enqueue cuts either short.
   */
  run(key: string): Promise<"done" | "not yet" | { againInMs: number }>;
  /** How long after a worker dies its jobs go to another. Default: 6 seconds. */
  leaseMs?: number;
  /** While the machine's cores are nearly full, a backlog is worked off at only 64 jobs each 1.5 seconds. */
  lowPriority?: boolean;
}

const CONCURRENCY = 64;
/** Finds what another replica left. Our own enqueues and retries wake the worker. */
const POLL_MS = 1500;
/** Finished jobs gather for this long before they are deleted, unless others wait for their slots. */
const SAVE_AFTER_MS = 100;
const RUN_TIMEOUT_MS = 60_000;
const BACKOFF = { baseMs: 200, maxMs: 3000 };

/** A job that this process commits starts at once if none is waiting. The rest are claimed from the table. */
export function startWorker(db: Executor, job: Job): { stop(): Promise<void> } {
  const lease = { kind: job.kind, worker: randomUUID(), ms: job.leaseMs ?? 6000 };
  const stopping = new AbortController();
  const running = new Map<string, { owner: string; done: Promise<void> }>();
  const results: JobResult[] = [];
  /** New jobs that were handed over while an earlier job with their key was still held here. */
  const successors = new Map<string, ClaimedJob>();
  /** Jobs that keep failing here, perhaps for a fault of this replica's alone. */
  const leftToOthers = new Set<string>();
  const pollMs = Math.min(POLL_MS, lease.ms / 4);
  let [renewedAt, polledAt] = [Date.now(), 0];
  /** A job has become due since the last claim, and that claim may have left some. */
  let [announced, backlog] = [false, false];
  const isMachineBusy = watchMachineLoad();
  let stopped = false;

  function wake(): void {
    announced = true;
    loop.wake();
  }

  function start(claimed: ClaimedJob): void {
    running.set(claimed.key, { owner: claimed.owner, done: run(claimed) });
  }

  async function run({ key, owner, trail, generation, attempts }: ClaimedJob): Promise<void> {
    using scope = openScope(RUN_TIMEOUT_MS, { deadline: Infinity, signal: stopping.signal });
    const observed = observeJob(job.kind, attempts, trail);
    const { deadline, signal } = scope;
    const context = { trail: observed.trail, deadline, signal, durableReads: true, retried: true };
    const again: JobResult = {
      key,
      owner,
      generation,
      againInMs: backoffMs(attempts, BACKOFF),
      error: null,
    };
    const result = await runInContext(context, async () => {
      try {
        const outcome = await job.run(key);
        observed.end();
        if (outcome === "done") return { ...again, againInMs: null };
        return { ...again, againInMs: outcome === "not yet" ? again.againInMs : outcome.againInMs };
      } catch (error) {
        observed.end(error);
        const cause = toStorableText(describeError(error));
        // At attempts 1, 2, 4, 8 and so on, so that an outage does not flood the log.
        if (Number.isInteger(Math.log2(attempts)))
          log.warn({ job: job.kind, key, attempts, cause }, "job failed, retrying");
        if (attempts > 1) leaveToOthers(again);
        return { ...again, error: cause };
      }
    });
    results.push(result);
    running.delete(key);
    // A claim costs as much for one slot as for many.
    if (result.againInMs !== null || (backlog && running.size <= CONCURRENCY / 2)) loop.wake();
    else loop.wakeIn(SAVE_AFTER_MS);
  }

  /** For long enough that another replica polls while the job is due. Our own timer would always win. */
  function leaveToOthers({ key, againInMs }: JobResult): void {
    leftToOthers.add(key);
    const takeBack = (): unknown => leftToOthers.delete(key) && wake();
    setTimeout(takeBack, (againInMs ?? 0) + POLL_MS * 1.25).unref();
  }

  /** The earlier job's row is gone. Its result, if it were saved, would end the new one. */
  function startSuccessors(): void {
    for (const [key, next] of successors) {
      if (running.has(key)) continue;
      const earlier = results.findIndex((result) => result.key === key);
      if (earlier >= 0) results.splice(earlier, 1);
      successors.delete(key);
      if (!stopped) start(next);
    }
  }

  async function saveResults(): Promise<void> {
    startSuccessors();
    const count = results.length;
    const locked = count > 0 ? await saveJobResults(db, lease, results.slice(0, count)) : [];
    for (const result of results.splice(0, count)) {
      if (locked.includes(result.key)) results.push(result);
      // Polling finds a job that waits for longer, so that many such do not each hold a timer.
      else if (result.againInMs !== null && result.againInMs <= BACKOFF.maxMs)
        setTimeout(wake, result.againInMs + 1).unref();
    }
    if (locked.length > 0) loop.wakeIn(SAVE_AFTER_MS);
  }

  const loop = startLoop(`${job.kind} worker`, pollMs, async () => {
    await saveResults();
    if (running.size === 0) renewedAt = Date.now();
    else if (Date.now() - renewedAt > lease.ms / 5) {
      await renewLeases(db, lease, [...running.keys()]);
      renewedAt = Date.now();
    }
    if (!announced && !backlog && Date.now() - polledAt < pollMs / 2) return false;
    if (job.lowPriority && backlog && Date.now() - polledAt < pollMs && isMachineBusy()) {
      loop.wakeIn(SAMPLE_MS);
      return false;
    }
    [backlog, announced, polledAt] = [backlog || announced, false, Date.now()];
    const held = [...running.entries().map(([key, { owner }]) => ({ key, owner })), ...results];
    const claimed = await claimJobs(db, lease, held, CONCURRENCY, [...leftToOthers]);
    backlog = claimed[0] ? claimed[0].dueInAll > claimed.length : backlog && held.length > 0;
    claimed.forEach(start);
    return false;
  });

  const holds = (key: string): boolean =>
    running.has(key) || results.some((result) => result.key === key);
  const local: LocalWorker = {
    offer(keys) {
      const hasRoom = !backlog && !announced && running.size + keys.length <= CONCURRENCY;
      return hasRoom && !keys.some(holds) ? lease : undefined;
    },
    // After a stop, it waits for its lease to run out.
    take(claimed) {
      if (holds(claimed.key)) successors.set(claimed.key, claimed);
      else if (!stopped) start(claimed);
    },
    wake,
  };
  const workers = localWorkers.get(db) ?? new Map<string, LocalWorker>();
  localWorkers.set(db, workers.set(job.kind, local));

  return {
    async stop() {
      stopped = true;
      if (workers.get(job.kind) === local) workers.delete(job.kind);
      await loop.stop();
      stopping.abort(new Interrupted("cancelled"));
      await Promise.all(running.values().map(({ done }) => done));
      // If the database is away, the leases run out instead.
      await saveResults().catch(() => {});
    },
  };
}
