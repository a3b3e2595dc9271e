import type { Batch, Consumer, TopicPartitionOffset } from "kafkajs";
import { startLoop } from "../loop.ts";

const COMMIT_MS = 1000;

/**
 * Commits the offsets of handled batches in the background, so that no batch waits for it. A commit
 * that is lost only brings messages again, which the inbox drops.
 */
export function trackOffsets(consumer: Consumer): {
  advance(batch: Batch): void;
  stop(): Promise<void>;
} {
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
