import { setTimeout as sleep } from "node:timers/promises";
import { type Brokers, typeOf } from "./brokers.ts";
import { groupOf, type KafkaOptions, withAdmin } from "./client.ts";

const CREATION_WAIT_MS = 10_000;
/** How soon producers and consumers notice added partitions. */
export const METADATA_MAX_AGE_MS = 5000;

/** Whatever the cluster's defaults are. Replication is left to those. */
const CONFIG = { "cleanup.policy": "delete", "compression.type": "uncompressed" };

/**
 * Creates a topic if it is missing, and gives the address of each partition's leader. It depends on no
 * other topic, and a partition may have no leader.
 */
export async function ensureTopic(
  options: KafkaOptions,
  brokers: Brokers,
  name: string,
): Promise<(string | undefined)[]> {
  const topic = options.prefix + name;
  let createdAt: number | undefined;
  for (;;) {
    try {
      return await brokers.readLeaders(topic);
    } catch (error) {
      const late = createdAt !== undefined && Date.now() - createdAt > CREATION_WAIT_MS;
      if (typeOf(error) !== "UNKNOWN_TOPIC_OR_PARTITION" || late) throw error;
    }
    if (createdAt === undefined) await createTopic(options, topic);
    else await sleep(50);
    createdAt ??= Date.now();
  }
}

async function createTopic(options: KafkaOptions, topic: string): Promise<void> {
  const configEntries = Object.entries(CONFIG).map(([name, value]) => ({ name, value }));
  const topics = [{ topic, numPartitions: options.partitions, configEntries }];
  // kafkajs's own wait for leaders races with KRaft.
  await withAdmin(options, (admin) => admin.createTopics({ waitForLeaders: false, topics })).catch(
    (error: Error & { errors?: Error[] }) => {
      const cause = error.errors?.[0] ?? error;
      throw new Error(`The topic ${topic} could not be created: ${cause.message}`, { cause });
    },
  );
}

/** How many messages on these topics the service's group has not committed yet. */
export function readLag(options: KafkaOptions, names: string[]): Promise<bigint> {
  const topics = names.map((name) => options.prefix + name);
  return withAdmin(options, async (admin) => {
    const committed = await admin.fetchOffsets({ groupId: groupOf(options), topics });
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
