import { createRequire } from "node:module";
import { eventually, sharedStack, uniqueName } from "@waybill/testing";
import kafkajs from "kafkajs";
import { expect, onTestFinished, test, vi } from "vitest";
import { withAdmin } from "./client.ts";
import { joinGroup } from "./group.ts";
import { createProducer } from "./producer.ts";
import { ensureTopics, readLag } from "./topics.ts";

function setUp() {
  const options = {
    brokers: sharedStack().kafka.split(","),
    name: "test",
    prefix: `${uniqueName()}.`,
    partitions: 3,
    sessionTimeoutMs: 6000,
  };
  const producer = createProducer(options);
  onTestFinished(() => producer[Symbol.dispose]());
  return {
    options,
    send: (keys, payload = new Uint8Array()) =>
      producer.send(keys.map((key) => ({ topic: "t", key, headers: { a: "b" }, payload }))),
    lag: () => readLag(options, ["t"]),
    join(consume) {
      const member = joinGroup(options, ["t"], consume);
      onTestFinished(member.stop);
      return member;
    },
  };
}

const keysOf = (consume) =>
  consume.mock.calls.flatMap(([records]) => records.map(({ key }) => key)).sort();

test("a new group starts from the beginning, with all partitions of a fetch in one batch", async () => {
  const { send, join, lag } = setUp();
  const keys = [..."abcdefghijkl"];
  await send(keys);
  const consume = vi.fn(async () => {});
  join(consume);

  await eventually(async () => expect(await lag()).toBe(0n));
  expect(keysOf(consume)).toEqual(keys);
  expect(consume).toHaveBeenCalledOnce();
  expect(new Set(consume.mock.calls[0][0].map(({ partition }) => partition)).size).toBe(3);
});

test("an error that stops kafkajs for good brings a new consumer, and the same messages", async () => {
  const { send, join, lag } = setUp();
  const consume = vi.fn(async () => {}).mockRejectedValueOnce(new TypeError("truncated"));
  const member = join(consume);
  await send(["a"]);

  await eventually(async () => expect(await lag()).toBe(0n));
  expect(keysOf(consume)).toEqual(["a", "a"]);
  expect(member.isHealthy()).toBe(true);
});

test("a handler that outlasts the session timeout keeps its place, and its offset waits for it", async () => {
  const { options, send, join, lag } = setUp();
  const handled = Promise.withResolvers();
  const consume = vi.fn(() => handled.promise);
  await send(["a"]);
  join(consume);
  await eventually(() => expect(consume).toHaveBeenCalled());

  const members = async () =>
    (await withAdmin(options, (admin) => admin.describeGroups([`${options.prefix}test`]))).groups[0]
      .members;
  const [before, since] = [await members(), Date.now()];
  await vi.waitUntil(() => Date.now() - since > options.sessionTimeoutMs + 1000, 30_000);
  expect(await members()).toEqual(before);
  expect(await lag()).toBe(1n);
  handled.resolve();
  await eventually(async () => expect(await lag()).toBe(0n));
});

test("a graceful stop commits what was handled", async () => {
  const { send, join, lag } = setUp();
  const consume = vi.fn(async () => {});
  const member = join(consume);
  await send(["a"]);
  await eventually(() => expect(consume).toHaveBeenCalled());
  await member.stop();

  expect(await lag()).toBe(0n);
});

test("more than a broker takes in one request is split", async () => {
  const { send, lag } = setUp();
  await send(Array(12).fill("one partition"), new Uint8Array(200_000));

  expect(await lag()).toBe(12n);
});

test("topics are stored uncompressed, whatever codec another producer uses", async () => {
  const { options } = setUp();
  await Promise.all([ensureTopics(options, ["t"]), ensureTopics(options, ["t"])]);
  const resource = {
    type: kafkajs.ConfigResourceTypes.TOPIC,
    name: `${options.prefix}t`,
    configNames: ["compression.type"],
  };
  const { resources } = await withAdmin(options, (admin) =>
    admin.describeConfigs({ includeSynonyms: false, resources: [resource] }),
  );

  expect(resources[0].configEntries).toMatchObject([{ configValue: "uncompressed" }]);
});

test("kafkajs is patched: an idle connection arms no timer", () => {
  const RequestQueue = createRequire(import.meta.url)("kafkajs/src/network/requestQueue");
  const queue = new RequestQueue({ logger: { debug() {} } });
  queue.checkPendingRequests();

  expect(queue.throttleCheckTimeoutId).toBeNull();
});
