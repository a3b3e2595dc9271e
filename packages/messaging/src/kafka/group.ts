import { setImmediate as nextTurn } from "node:timers/promises";
import { Interrupted, untilAborted } from "@waybill/context";
import { describeError, log } from "@waybill/telemetry";
import type { Batch, Consumer, EachBatchHandler, TopicPartitionOffset } from "kafkajs";
import type { Consume } from "../consumer.ts";
import { storable } from "../dead-letters.ts";
import type { Received } from "../envelope.ts";
import { startLoop } from "../loop.ts";
import { createKafkaClient, type KafkaOptions } from "./client.ts";
import { ensureTopics } from "./topics.ts";

export interface GroupMember {
  /** Whether we have joined the group and not failed since. */
  isHealthy(): boolean;
  stop(): Promise<void>;
}

const HEARTBEAT_MS = 1000;
const COMMIT_MS = 1000;
const LEAVE_TIMEOUT_MS = 3000;
/** More than we will have partitions, so that all batches of a fetch are handed over together. */
const CONCURRENT_BATCHES = 64;

/** Consumes the topics until stopped, with a new kafkajs consumer after each failure. */
export function joinGroup(options: KafkaOptions, topics: string[], consume: Consume): GroupMember {
  const stopping = new AbortController();
  let healthy = false;
  let joined = false;

  async function serve(): Promise<void> {
    await untilAborted(ensureTopics(options, topics), stopping.signal);
    // A join is answered only when the other members have rejoined or timed out.
    const client = createKafkaClient(options, options.sessionTimeoutMs * 2);
    const consumer = client.kafka.consumer({
      groupId: options.prefix + options.name,
      allowAutoTopicCreation: false,
      sessionTimeout: options.sessionTimeoutMs,
      rebalanceTimeout: options.sessionTimeoutMs,
      heartbeatInterval: HEARTBEAT_MS,
      maxWaitTimeInMs: HEARTBEAT_MS,
      retry: {
        retries: 4,
        initialRetryTime: 100,
        maxRetryTime: 500,
        restartOnFailure: async () => false,
      },
    });
    const crashed = new AbortController();
    const over = AbortSignal.any([stopping.signal, crashed.signal]);
    const offsets = trackOffsets(consumer);
    // `run` resolves even when joining failed, so health comes from these events alone.
    consumer.on("consumer.crash", ({ payload }) => crashed.abort(payload.error));
    consumer.on("consumer.group_join", () => {
      if (!healthy) log.info({ topics }, "consuming");
      healthy = !over.aborted;
      joined = true;
    });

    const run = async (): Promise<never> => {
      await consumer.connect();
      await consumer.subscribe({
        topics: topics.map((topic) => options.prefix + topic),
        fromBeginning: true,
      });
      await consumer.run({
        autoCommit: false,
        eachBatchAutoResolve: false,
        partitionsConsumedConcurrently: CONCURRENT_BATCHES,
        eachBatch: handleBatches(
          (batches) =>
            consume(
              batches.flatMap((batch) => toRecords(batch, options.prefix)),
              over,
            ),
          offsets.advance,
        ),
      });
      return new Promise(() => {});
    };
    try {
      await untilAborted(run(), over);
    } finally {
      healthy = false;
      crashed.abort();
      // Leaving hands our partitions over at once. If Kafka is away, the session times out instead.
      const leaving = offsets.stop().then(() => consumer.disconnect());
      await untilAborted(leaving, AbortSignal.timeout(LEAVE_TIMEOUT_MS)).catch(() => {});
      client.destroy();
    }
  }

  const loop = startLoop("Kafka consumer", 0, async () => {
    joined = false;
    await serve().catch((error: unknown) => {
      if (stopping.signal.aborted) return;
      // The loop backs off only from tries that got nowhere.
      if (!joined) throw error;
      log.warn({ cause: describeError(error) }, "Kafka consumer lost its group, rejoining");
    });
    return true;
  });
  return {
    isHealthy: () => healthy,
    stop() {
      stopping.abort(new Interrupted("cancelled"));
      return loop.stop();
    },
  };
}

/** kafkajs hands over a partition at a time. This joins the batches of a fetch into one piece of work. */
function handleBatches(
  work: (batches: Batch[]) => Promise<void>,
  done: (batch: Batch) => void,
): EachBatchHandler {
  let gathering: { batches: Batch[]; handled: Promise<void> } | undefined;
  return async ({ batch, resolveOffset, heartbeat }) => {
    if (!gathering) {
      const batches: Batch[] = [];
      const handled = nextTurn().then(async () => {
        gathering = undefined;
        // Nothing else keeps our place in the group while a handler waits out an outage.
        const beat = setInterval(() => heartbeat().catch(() => {}), HEARTBEAT_MS);
        await work(batches).finally(() => clearInterval(beat));
      });
      gathering = { batches, handled };
    }
    gathering.batches.push(batch);
    await gathering.handled;
    resolveOffset(batch.lastOffset());
    done(batch);
  };
}

/**
 * Commits the offsets of handled batches in the background, so that no batch waits for it. A commit
 * that is lost only brings messages again, which the inbox drops.
 */
function trackOffsets(consumer: Consumer): { advance(batch: Batch): void; stop(): Promise<void> } {
  const handled = new Map<string, TopicPartitionOffset>();
  consumer.on("consumer.group_join", () => handled.clear());

  async function commit(): Promise<boolean> {
    const offsets = [...handled];
    if (offsets.length > 0) await consumer.commitOffsets(offsets.map(([, offset]) => offset));
    for (const [name, offset] of offsets) if (handled.get(name) === offset) handled.delete(name);
    return false;
  }

  const loop = startLoop("offset commit", COMMIT_MS, commit);
  return {
    advance(batch) {
      const offset = String(BigInt(batch.lastOffset()) + 1n);
      handled.set(`${batch.topic}/${batch.partition}`, {
        topic: batch.topic,
        partition: batch.partition,
        offset,
      });
    },
    async stop() {
      await loop.stop();
      await commit().catch(() => {});
    },
  };
}

function toRecords({ topic, partition, messages }: Batch, prefix: string): Received[] {
  const text = (value: unknown): string => storable(String(value ?? ""));
  return messages.map(({ offset, key, headers = {}, value }) => ({
    topic: topic.slice(prefix.length),
    partition,
    offset: BigInt(offset),
    key: text(key),
    headers: Object.fromEntries(
      Object.entries(headers).map(([name, item]) => [text(name), text(item)]),
    ),
    payload: value ?? new Uint8Array(),
  }));
}
