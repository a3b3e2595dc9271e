import { backgroundContext, Interrupted, runInContext, sleep } from "@waybill/context";
import { type Database, type Transaction, transaction } from "@waybill/database";
import { isLockTimeout } from "@waybill/database/runtime";
import { backoffMs } from "@waybill/resilience";
import { describeError, idsOf, log } from "@waybill/telemetry";
import type { Received } from "../envelope.ts";
import { startLoop } from "../loop.ts";
import { endTogether, observeDelivery } from "../observe.ts";
import { toStorableText } from "../storable-text.ts";
import { storeDeadLetter } from "./dead-letters.ts";
import { dropHandled } from "./deduplicate.ts";
import type { Delivery, Inbox } from "./inbox.ts";
import { isTransient, persist, retryThroughOutage } from "./outage.ts";
import { findDueParked, parkMessages, postponeParked, takeParked } from "./parked.ts";

/** Resolves once each record is handled, parked or a dead letter. Rejects only when the signal aborts. */
export type Consume = (records: Received[], signal: AbortSignal) => Promise<void>;

export interface Consumer {
  consume: Consume;
  /** Stops trying the parked messages. */
  stop(): Promise<void>;
}

/** Each message holds a lock, and Postgres's lock table is shared by the whole server. */
const BATCH_MESSAGES = 200;
/** A fetch this large may be old messages, as after offsets are rewound. */
const LARGE_FETCH = 100;
const MAX_TRIES_ALONE = 3;
const BACKOFF = { baseMs: 100, maxMs: 2000 };
/** How long a batch waits for a lock: as a rule, and for a while after one has not been had. */
const LOCK_TIMEOUT_MS = { usual: 500, wary: 50, waryFor: 5000 };
const PARKED = { perTurn: 20, pollMs: 2000, busyPollMs: 200 };

interface Opened extends Delivery {
  record: Received;
  /** Set for one that comes from the parked messages, which are handled one at a time. */
  position?: bigint;
}

/**
 * A batch is one transaction. One that fails is halved until the message at fault stands alone. That
 * one is parked if it only has to wait, as for a locked row, and becomes a dead letter otherwise.
 */
export function startConsumer<Tables>(db: Database<Tables>, inbox: Inbox<Tables>): Consumer {
  const stopping = new AbortController();
  let waryUntil = 0;
  let [tookParked, anyParked] = [false, false];

  async function deliver(tx: Transaction<Tables>, batch: Opened[], ahead: boolean): Promise<void> {
    const { position, record } = batch[0] as Opened;
    if (position !== undefined && !(await takeParked(tx, { position, record }))) return;
    tookParked ||= position !== undefined;
    const waiting = await inbox.deliver(tx, batch, { behindParked: position === undefined, ahead });
    if (waiting.length > 0)
      await parkMessages(tx, waiting, "An earlier message with its key is parked.");
  }

  async function commit(batch: Opened[], wary: boolean, ahead: boolean): Promise<void> {
    const lockTimeoutMs = LOCK_TIMEOUT_MS[wary ? "wary" : "usual"];
    const observed = batch.map((each) => ({ ...each, ...observeDelivery(each, batch.length) }));
    const context = {
      ...backgroundContext(observed[0]?.trail),
      batch: observed.map(({ trail }) => trail),
      retried: true,
    };
    await endTogether(observed, () =>
      runInContext(context, () =>
        transaction(db, (tx) => deliver(tx, observed, ahead), { lockTimeoutMs }),
      ),
    );
  }

  async function park(message: Opened, error: unknown): Promise<void> {
    const cause = toStorableText(describeError(error));
    if (message.position !== undefined) return postponeParked(db, message.position, cause);
    await transaction(db, (tx) => parkMessages(tx, [message], cause));
    log.warn(
      { ...idsOf(message.trail), topic: message.record.topic, key: message.key, cause },
      "message parked",
    );
    retries.wake();
  }

  function bury(
    { record, position }: Pick<Opened, "record" | "position">,
    error: unknown,
  ): Promise<void> {
    return transaction(db, async (tx) => {
      if (position === undefined || (await takeParked(tx, { position, record })))
        await storeDeadLetter(tx, record, describeError(error));
    });
  }

  async function handle(
    batch: Opened[],
    signal: AbortSignal,
    { tries = 1, ahead = false } = {},
  ): Promise<void> {
    const wary = Date.now() < waryUntil;
    try {
      await retryThroughOutage(db, () => commit(batch, wary, ahead), signal);
    } catch (error) {
      signal.throwIfAborted();
      // Ordinary contention can outlast the short wait, and must not keep it in force.
      if (isLockTimeout(error) && !wary) waryUntil = Date.now() + LOCK_TIMEOUT_MS.waryFor;
      const [first, second] = batch as [Opened, Opened?];
      if (second) {
        const half = Math.ceil(batch.length / 2);
        await handle(batch.slice(0, half), signal);
        await handle(batch.slice(half), signal);
      } else if (ahead && !isLockTimeout(error)) {
        // It may be a repeat, and then its load need not succeed.
        await handle(batch, signal);
      } else if (isTransient(error)) {
        await persist(() => park(first, error), signal);
      } else if (tries < MAX_TRIES_ALONE) {
        await sleep(backoffMs(tries, BACKOFF), signal);
        await handle(batch, signal, { tries: tries + 1 });
      } else {
        await persist(() => bury(first, error), signal);
      }
    }
  }

  async function open(
    record: Received,
    signal: AbortSignal,
    position?: bigint,
  ): Promise<Opened | undefined> {
    try {
      const delivery = inbox.open(record);
      return delivery && { ...delivery, record, position };
    } catch (error) {
      await persist(() => bury({ record, position }, error), signal);
      return undefined;
    }
  }

  const retries = startLoop("retry of parked messages", PARKED.pollMs, async () => {
    const { due, any } = await findDueParked(db, PARKED.perTurn);
    [tookParked, anyParked] = [false, any];
    for (const { position, record } of due) {
      const message = await open(record, stopping.signal, position);
      if (message) await handle([message], stopping.signal);
      // If it is not a dead letter now, it was parked by another version, which knows its type.
      else await postponeParked(db, position, "This version handles no such type.");
    }
    if (any && !tookParked) setTimeout(retries.wake, PARKED.busyPollMs).unref();
    return tookParked;
  });

  return {
    async consume(records, signal) {
      // If this fails, the batches find the repeats, and wait for the database.
      const unseen =
        records.length < LARGE_FETCH
          ? records
          : await dropHandled(db, records).catch(() => records);
      const opened: Opened[] = [];
      for (const record of unseen) {
        const message = await open(record, signal);
        if (message && inbox.isWanted(message)) opened.push(message);
      }
      for (let start = 0; start < opened.length; start += BATCH_MESSAGES) {
        await handle(opened.slice(start, start + BATCH_MESSAGES), signal, { ahead: !anyParked });
      }
    },
    stop() {
      const stopped = retries.stop();
      stopping.abort(new Interrupted("cancelled"));
      return stopped;
    },
  };
}
