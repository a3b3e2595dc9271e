import {
  backgroundContext,
  openScope,
  runInContext,
  runInScope,
  sleep,
  untilAborted,
} from "@waybill/context";
import { type Database, isOutage, isTimeout, transaction } from "@waybill/database";
import { backoffMs } from "@waybill/resilience";
import { describeError, log } from "@waybill/telemetry";
import { sql } from "kysely";
import { buryMessage } from "./dead-letters.ts";
import type { Received } from "./envelope.ts";
import type { Delivery, Inbox } from "./inbox.ts";
import { endTogether, observeDelivery } from "./observe.ts";

/** Resolves once each record is handled or is a dead letter. Rejects only when the signal aborts. */
export type Consume = (records: Received[], signal: AbortSignal) => Promise<void>;

/** Each message holds a lock, and Postgres's lock table is shared by the whole server. */
const BATCH_MESSAGES = 200;
const MAX_TRIES_ALONE = 3;
const WELL_WITHIN_MS = 1000;
const BACKOFF = { baseMs: 100, maxMs: 2000 };

interface Opened {
  record: Received;
  delivery: Delivery;
}

/** A batch is one transaction. One that fails is halved until the message at fault stands alone. */
export function createConsumer<Tables>(db: Database<Tables>, inbox: Inbox<Tables>): Consume {
  const bury = (record: Received, error: unknown, signal: AbortSignal): Promise<void> =>
    outlastOutage(db, () => buryMessage(db, record, describeError(error)), signal);

  async function commit(deliveries: Delivery[]): Promise<void> {
    const observed = deliveries.map((delivery) => ({
      ...delivery,
      ...observeDelivery(delivery, deliveries.length),
    }));
    const context = {
      ...backgroundContext(observed[0]?.trail),
      batch: observed.map(({ trail }) => trail),
    };
    await endTogether(observed, () =>
      runInContext(context, () => transaction(db, (tx) => inbox.deliver(tx, observed))),
    );
  }

  async function handle(batch: Opened[], signal: AbortSignal, tries = 1): Promise<void> {
    const deliveries = batch.map(({ delivery }) => delivery);
    try {
      await outlastOutage(db, () => commit(deliveries), signal);
    } catch (error) {
      signal.throwIfAborted();
      const [first, second] = batch;
      if (second) {
        const half = Math.ceil(batch.length / 2);
        await handle(batch.slice(0, half), signal);
        await handle(batch.slice(half), signal);
      } else if (tries < MAX_TRIES_ALONE) {
        await sleep(backoffMs(tries, BACKOFF), signal);
        await handle(batch, signal, tries + 1);
      } else if (first) {
        await bury(first.record, error, signal);
      }
    }
  }

  return async (records, signal) => {
    const opened: Opened[] = [];
    for (const record of records) {
      try {
        const delivery = inbox.open(record);
        if (delivery) opened.push({ record, delivery });
      } catch (error) {
        await bury(record, error, signal);
      }
    }
    for (let start = 0; start < opened.length; start += BATCH_MESSAGES) {
      await handle(opened.slice(start, start + BATCH_MESSAGES), signal);
    }
  };
}

/** Taking a transaction id makes the commit a write, which a stalled server cannot do in time. */
async function isWell<Tables>(db: Database<Tables>): Promise<boolean> {
  using scope = openScope(WELL_WITHIN_MS);
  const write = runInScope(scope, () =>
    transaction(db, (tx) => sql`select pg_current_xact_id()`.execute(tx)),
  );
  return untilAborted(write, scope.signal).then(
    () => true,
    () => false,
  );
}

/** An outage says nothing about the message, so it is waited out however long it lasts. */
async function outlastOutage<Tables>(
  db: Database<Tables>,
  work: () => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  for (let failures = 1; ; failures++) {
    signal.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      // Work that times out on a database that is otherwise well is at fault itself.
      if (!isOutage(error) || (isTimeout(error) && (await isWell(db)))) throw error;
      if (failures === 1)
        log.warn({ cause: describeError(error) }, "consumer waits for the database");
      await sleep(backoffMs(failures, BACKOFF), signal);
    }
  }
}
