import type { Database } from "@waybill/database";
import { type Loop, startLoop } from "../loop.ts";
import { type LocalRelay, localRelays } from "./append.ts";
import {
  claimRows,
  deleteSent,
  fitsBatch,
  msUntilDue,
  postponeFailed,
  type SendResult,
} from "./queue.ts";
import { createSender, type Producer } from "./sender.ts";

/** Finds what another replica left: at this pace when idle, and at the second while we have rows to delete. */
const POLL_MS = { idle: 2000, busy: 500 };
/** Sent rows gather for this long. Another replica's later rows with the same key wait for that. */
const DELETE_AFTER_MS = 100;

/**
 * Moves the outbox to Kafka, and deletes the rows that Kafka has. What this process commits is sent
 * from memory. The rest is claimed from the table: rows that failed, that are behind an earlier one with
 * their topic and key, or that another replica left.
 */
export function startRelay<Tables>(db: Database<Tables>, producer: Producer, source: string): Loop {
  const results: SendResult[] = [];
  let mustClaim = false;
  let pollAt = 0;
  let alarm: NodeJS.Timeout | undefined;

  const sender = createSender(producer, source, (result) => {
    results.push(result);
    loop.wakeIn(DELETE_AFTER_MS);
  });

  async function recordResults(): Promise<void> {
    const count = results.length;
    const { sent, failed } = Object.groupBy(results, ({ error }) =>
      error === null ? "sent" : "failed",
    );
    const { unblocked = false, locked = [] } = sent ? await deleteSent(db, sent) : {};
    if (failed) await postponeFailed(db, failed);
    results.push(...results.splice(0, count).filter(({ id }) => locked.includes(id)));
    if (locked.length > 0) loop.wakeIn(DELETE_AFTER_MS);
    mustClaim ||= unblocked;
    if (failed) pollAt = 0;
  }

  async function isAnyDue(): Promise<boolean> {
    if (performance.now() < pollAt) return false;
    const ms = (await msUntilDue(db)) ?? Infinity;
    pollAt = performance.now() + Math.min(ms, POLL_MS.busy);
    clearTimeout(alarm);
    if (ms > 0 && ms < POLL_MS.idle) alarm = setTimeout(loop.wake, ms + 2).unref();
    return ms <= 0;
  }

  const loop = startLoop("outbox relay", POLL_MS.idle, async () => {
    await recordResults();
    if (!mustClaim && !(await isAnyDue())) return false;
    [mustClaim, pollAt] = [false, 0];
    await producer.connect();
    const own = [...sender.unanswered(), ...results.map(({ id }) => id)];
    const { rows, full } = await claimRows(db, own);
    sender.send(rows.filter(({ blocked }) => !blocked));
    await sender.pause();
    mustClaim ||= full;
    return rows.length > 0;
  });

  const local: LocalRelay = {
    offer(rows) {
      if (!sender.keepsUp() || !fitsBatch(rows)) return undefined;
      const keys = new Set(rows.map(({ aggregateid }) => aggregateid));
      return results.flatMap(({ id, aggregateid, error }) =>
        error === null && keys.has(aggregateid) ? [id] : [],
      );
    },
    take: sender.send,
    wake() {
      mustClaim = true;
      loop.wake();
    },
  };
  localRelays.set(db, local);

  return {
    ...loop,
    async stop() {
      if (localRelays.get(db) === local) localRelays.delete(db);
      await loop.stop();
      await sender.finish();
      // If the database is away, the leases run out instead.
      await recordResults().catch(() => {});
    },
  };
}
