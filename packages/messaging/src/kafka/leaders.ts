import kafkajs, { type PartitionMetadata } from "kafkajs";
import type { Envelope } from "../envelope.ts";
import type { Brokers } from "./brokers.ts";
import type { KafkaOptions } from "./client.ts";
import { ensureTopic, METADATA_MAX_AGE_MS } from "./topics.ts";

interface Destination {
  partition: number;
  /** A broker's address. Undefined while the partition has no leader. */
  leader: string | undefined;
}

/** Knows where each topic's messages go. Only a topic's first message waits for Kafka to say. */
export interface Leaders {
  /** Undefined until `load` has succeeded for the topic. */
  find(envelope: Envelope): Destination | undefined;
  /** Asks again, unless that is under way or was done a moment ago. */
  load(topic: string): Promise<void>;
}

const MIN_AGE_MS = 100;

/** The Java client's hash, so that any producer puts a key in the same partition. */
const partitioner = kafkajs.Partitioners.DefaultPartitioner();

export function trackLeaders(options: KafkaOptions, brokers: Brokers): Leaders {
  const known = new Map<string, (string | undefined)[]>();
  const loads = new Map<string, { done: Promise<void>; endedAt: number }>();
  const ageOf = (topic: string): number =>
    performance.now() - (loads.get(topic)?.endedAt ?? -Infinity);

  function load(topic: string): Promise<void> {
    const last = loads.get(topic);
    if (last && ageOf(topic) < MIN_AGE_MS) return last.done;
    const done = ensureTopic(options, brokers, topic)
      .then((leaders) => void known.set(topic, leaders))
      .finally(() => loads.set(topic, { done, endedAt: performance.now() }));
    loads.set(topic, { done, endedAt: Infinity });
    return done;
  }

  return {
    load,
    find({ topic, key }) {
      const leaders = known.get(topic);
      if (!leaders) return undefined;
      if (ageOf(topic) > METADATA_MAX_AGE_MS) load(topic).catch(() => {});
      // With a key, it looks only at how many partitions there are.
      const partitionMetadata = leaders.map(() => ({}) as PartitionMetadata);
      const partition = partitioner({ topic, partitionMetadata, message: { key, value: null } });
      return { partition, leader: leaders[partition] };
    },
  };
}
