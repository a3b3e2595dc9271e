import { setTimeout as sleep } from "node:timers/promises";
import type { Admin } from "kafkajs";
import { type KafkaOptions, withAdmin } from "./client.ts";

const LEADER_WAIT_MS = 10_000;

/** Creates the topics that are missing, and waits until each partition has a leader. */
export function ensureTopics(options: KafkaOptions, names: string[]): Promise<void> {
  const topics = names.map((name) => options.prefix + name);
  return withAdmin(options, async (admin) => {
    const existing = await admin.listTopics();
    for (const topic of topics.filter((name) => !existing.includes(name))) {
      // The replication factor is the cluster's default. The broker stores batches uncompressed,
      // because one snappy, lz4 or zstd batch from another producer would stop kafkajs for good.
      const configEntries = [{ name: "compression.type", value: "uncompressed" }];
      // kafkajs's own wait for leaders races with KRaft.
      await admin.createTopics({
        waitForLeaders: false,
        topics: [{ topic, numPartitions: options.partitions, configEntries }],
      });
    }
    for (const limit = Date.now() + LEADER_WAIT_MS; Date.now() < limit; ) {
      if (await haveLeaders(admin, topics)) return;
      await sleep(100);
    }
    throw new Error(`Kafka has no leader for some partition of ${topics.join(", ")}.`);
  });
}

/** Metadata names a leader before that broker has opened the partition, so ask the leader itself. */
async function haveLeaders(admin: Admin, topics: string[]): Promise<boolean> {
  const answers = await Promise.allSettled(topics.map((topic) => admin.fetchTopicOffsets(topic)));
  return answers.every(({ status }) => status === "fulfilled");
}

/** How many messages on these topics the service's group has not committed yet. */
export function readLag(options: KafkaOptions, names: string[]): Promise<bigint> {
  const topics = names.map((name) => options.prefix + name);
  return withAdmin(options, async (admin) => {
    const committed = await admin.fetchOffsets({ groupId: options.prefix + options.name, topics });
    let lag = 0n;
    for (const { topic, partitions } of committed) {
      for (const { partition, low, high } of await admin.fetchTopicOffsets(topic)) {
        const offset = BigInt(
          partitions.find((each) => each.partition === partition)?.offset ?? -1,
        );
        const next = offset > BigInt(low) ? offset : BigInt(low);
        if (BigInt(high) > next) lag += BigInt(high) - next;
      }
    }
    return lag;
  });
}
