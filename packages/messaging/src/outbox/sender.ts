import { waitBriefly } from "@waybill/context";
import { describeError, log } from "@waybill/telemetry";
import { type Envelope, writeHeaders } from "../envelope.ts";
import { observeSend } from "../observe.ts";
import { toStorableText } from "../storable-text.ts";
import { type ClaimedRow, fitsBatch, type SendResult } from "./queue.ts";

export interface Outgoing extends Envelope {
  /** Called once: with nothing when every in-sync replica has it, or with an error when they may not. */
  done(error?: unknown): void;
}

export interface Producer {
  /** Resolves once a send is likely to work, so that a relay cut off from Kafka leaves the rows to others. */
  connect(): Promise<void>;
  /** Resolves when each is done. A message fails if an earlier one with its topic and key did. */
  send(messages: Outgoing[]): Promise<void>;
}

/** Sends leased rows, in batches of those that came while the last was on its way. */
export interface Sender {
  /** The rows must fit a batch, or be one. */
  send(rows: ClaimedRow[]): void;
  /** Resolves once the batches that are on their way are answered, or have been slow. */
  pause(): Promise<void>;
  /** The ids of the rows that have no result yet. */
  unanswered(): string[];
  /** False while Kafka takes none of our messages, or they pile up. */
  keepsUp(): boolean;
  finish(): Promise<void>;
}

/** After this long, the next batch no longer waits for a slow partition of the last. */
const PATIENCE_MS = 100;
const SILENCE_MS = 1000;
const MAX_UNANSWERED = 2000;
const STOP_MS = 2000;
const WARN_EVERY_MS = 30_000;

export function createSender(
  producer: Producer,
  source: string,
  onResult: (result: SendResult) => void,
): Sender {
  const waiting: ClaimedRow[][] = [];
  const unanswered = new Set<string>();
  const sending = new Set<Promise<void>>();
  const warnedAt = new Map<string, number>();
  let draining: Promise<void> | undefined;
  /** Since when messages have been on their way, and none has been taken. */
  let silentSince: number | undefined;

  function toOutgoing(row: ClaimedRow): Outgoing {
    const { id, position, type, aggregatetype: topic, aggregateid: key, createdAt: time } = row;
    const { trail, end } = observeSend(row);
    return {
      topic,
      key,
      payload: row.payload,
      headers: writeHeaders({ id, type, source, time, trail }),
      done(error) {
        end(error);
        unanswered.delete(id);
        const cause = error === undefined ? null : toStorableText(describeError(error));
        if (cause === null) silentSince = undefined;
        else if (Date.now() - (warnedAt.get(topic) ?? 0) > WARN_EVERY_MS) {
          warnedAt.set(topic, Date.now());
          log.warn({ topic, key, cause }, "a message was not sent, and stays in the outbox");
        }
        onResult({ id, position, aggregatetype: topic, aggregateid: key, error: cause });
      },
    };
  }

  async function drain(): Promise<void> {
    for (let batch = waiting.shift(); batch; batch = waiting.shift()) {
      // Rows that came together stay together, since they may share a key.
      while (waiting[0] && fitsBatch([...batch, ...waiting[0]]))
        batch = batch.concat(waiting.shift() ?? []);
      silentSince ??= performance.now();
      const sent = producer.send(batch.map(toOutgoing)).finally(() => sending.delete(sent));
      sending.add(sent);
      await waitBriefly(sent, PATIENCE_MS);
    }
    draining = undefined;
  }

  return {
    send(rows) {
      if (rows.length === 0) return;
      for (const { id } of rows) unanswered.add(id);
      waiting.push(rows);
      draining ??= drain();
    },
    pause: () => waitBriefly(Promise.all(sending), PATIENCE_MS),
    unanswered: () => [...unanswered],
    keepsUp: () =>
      unanswered.size < MAX_UNANSWERED &&
      performance.now() - (silentSince ?? Infinity) < SILENCE_MS,
    async finish() {
      await draining;
      await waitBriefly(Promise.all(sending), STOP_MS);
    },
  };
}
