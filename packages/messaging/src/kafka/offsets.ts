import type { Consumer, TopicPartitionOffset } from "kafkajs";
import { startLoop } from "../loop.ts";

const COMMIT_MS = 1000;

/**
 * Commits the offsets of handled batches in the background, so that no batch waits for it. A commit
 * that is lost only brings messages again, which the inbox drops.
 */
export function trackOffsets(consumer: Consumer): { stop(): Promise<void> } {
  const handled = new Map<string, TopicPartitionOffset>();
  consumer.on("consumer.group_join", () => handled.clear());
  // This also follows a batch that no handler sees, such as one that holds only a transaction's marker.
  consumer.on("consumer.end_batch_process", ({ payload: { topic, partition, lastOffset } }) => {
    const offset = String(BigInt(lastOffset) + 1n);
    handled.set(`${topic}/${partition}`, { topic, partition, offset });
  });

  async function commit(): Promise<boolean> {
    const offsets = [...handled];
    if (offsets.length > 0) await consumer.commitOffsets(offsets.map(([, offset]) => offset));
    for (const [name, offset] of offsets) if (handled.get(name) === offset) handled.delete(name);
    return false;
  }

  const loop = startLoop("offset commit", COMMIT_MS, commit);
  return {
    async stop() {
      await loop.stop();
      await commit().catch(() => {});
    },
  };
}
