import { setTimeout as sleep } from "node:timers/promises";
import type { Admin } from "kafkajs";
import { type KafkaOptions, withAdmin } from "./client.ts";

const LEADER_POLLS = 50;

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
    for (let poll = 0; poll < LEADER_POLLS; poll++) {
      if (await haveLeaders(admin, topics)) return;
      await sleep(100);
    }
    throw new Error(`Kafka has no leader for some partition of ${topics.join(", ")}.`);
  });
}

async function haveLeaders(admin: Admin, topics: string[]): Promise<boolean> {
  const metadata = await admin.fetchTopicMetadata({ topics }).catch(() => undefined);
  return (
    metadata?.topics.every(({ partitions }) => partitions.every(({ leader }) => leader >= 0)) ??
    false
  );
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
