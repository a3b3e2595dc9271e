import { startCluster, superviseOnJava } from "@waybill/stack";
import { eventually, ownSite } from "@waybill/testing";
import kafkajs from "kafkajs";
import { expect, test, vi } from "vitest";
import { keysOf, useKafka } from "./kafka.test-support.ts";

const site = await ownSite();
const cluster = await startCluster(site);

const port = await site.ports.take("a broker with ACLs");
const guarded = `127.0.0.1:${port}`;
const acls = {
  "authorizer.class.name": "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
  "allow.everyone.if.no.acl.found": "true",
};
const kafka = { properties: (usual) => ({ ...usual, ...acls }), formatArgs: [] };
await (await superviseOnJava({ ...site, kafka }, port, guarded)).start();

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

test("a topic that an ACL keeps us from reading stops no other, and is read once it is allowed", async () => {
  const { options, admin, send, join } = useKafka(guarded);
  await send(["allowed"]);
  await send(["denied"], undefined, "secret");
  const rule = (operation) => ({
    resourceType: kafkajs.AclResourceTypes.TOPIC,
    resourceName: `${options.prefix}secret`,
    resourcePatternType: kafkajs.ResourcePatternTypes.LITERAL,
    principal: "User:ANONYMOUS",
    host: "*",
    operation,
    permissionType: kafkajs.AclPermissionTypes.ALLOW,
  });
  const allow = (operation) =>
    admin(async (client) => {
      await client.createAcls({ acl: [rule(operation)] });
      await eventually(async () =>
        expect((await client.describeAcls(rule(operation))).resources).toHaveLength(1),
      );
    });
  await allow(kafkajs.AclOperationTypes.WRITE);

  const consume = vi.fn(async () => {});
  const member = join(consume, {}, ["t", "secret"]);
  await eventually(() => expect(keysOf(consume)).toEqual(["allowed"]));
  expect(member.isHealthy()).toBe(false);

  await allow(kafkajs.AclOperationTypes.READ);
  await eventually(() => expect(keysOf(consume)).toEqual(["allowed", "denied"]));
});
