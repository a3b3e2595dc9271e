import { startCluster } from "@waybill/stack";
import { eventually, ownSite } from "@waybill/testing";
import { expect, test, vi } from "vitest";
import { keysOf, useKafka } from "./kafka.test-support.ts";

const cluster = await startCluster(await ownSite());

test("with no leader for another team's topic, or for one partition of ours, the rest is written and read", async () => {
  const { options, admin, send, trySend, join } = useKafka(cluster.addresses);
  const placed = (topic, ...replicas) => ({
    topic,
    replicaAssignment: replicas.map((id, partition) => ({ partition, replicas: [id] })),
  });
  const topics = [placed("somebody-elses", 3), placed(`${options.prefix}t`, 1, 3)];
  await eventually(() => admin((client) => client.createTopics({ waitForLeaders: false, topics })));
  // Another group has Kafka make the topic that holds offsets, which takes all three brokers.
  const earlier = useKafka(cluster.addresses).join(async () => {});
  await eventually(() => expect(earlier.isHealthy()).toBe(true));
  await earlier.stop();
  await cluster.brokers.get(3).stop();

  const consume = vi.fn(async () => {});
  join(consume);
  const keys = [..."abcdefgh"];
  const errors = await eventually(async () => {
    const found = await trySend(keys.map((key) => ({ key })));
    expect(found).toContain(undefined);
    return found;
  });
  const [taken, waiting] = [
    keys.filter((_, index) => !errors[index]),
    keys.filter((_, index) => errors[index]),
  ];
  expect(waiting).not.toEqual([]);
  await eventually(() => expect(keysOf(consume)).toEqual(taken));

  await cluster.brokers.get(3).start();
  await send(waiting);
  await eventually(() => expect(keysOf(consume)).toEqual(keys));
}, 240_000);
