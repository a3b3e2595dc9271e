import { describeError } from "@waybill/telemetry";
import type { Envelope } from "../envelope.ts";
import type { Outgoing, Producer } from "../outbox/sender.ts";
import { connectBrokers, REQUEST_TIMEOUT_MS, typeOf } from "./brokers.ts";
import type { KafkaOptions } from "./client.ts";
import { trackLeaders } from "./leaders.ts";

/** One partition's messages, in order. */
interface Batch {
  topic: string;
  partition: number;
  messages: Outgoing[];
}

/** What the patched kafkajs adds to the error of a produce request. */
interface PartialFailure {
  failures?: { topic: string; partition: number; error: Error }[];
}

const TOO_LARGE = ["MESSAGE_TOO_LARGE", "RECORD_LIST_TOO_LARGE"];
/** Refusals that may be about a single record, though they fail its whole batch. */
const RECORD_ERRORS = [...TOO_LARGE, "INVALID_RECORD", "CORRUPT_MESSAGE"];
/** For this long, a message as large as one that its topic refused is not even tried. */
const SIZE_MEMORY_MS = 1000;

/**
 * Sends each broker one request, with acks from all replicas, and takes each partition's answer by
 * itself. kafkajs's own producer gives one answer for all, so a retry would repeat what had arrived.
 * There is no idempotent mode: the inbox removes duplicates.
 */
export function createProducer(options: KafkaOptions): Producer & Disposable {
  const brokers = connectBrokers(options);
  const leaders = trackLeaders(options, brokers);
  const refusedSizes = new Map<string, { bytes: number; error: Error; until: number }>();

  function fail({ topic, messages }: Omit<Batch, "partition">, error: unknown): void {
    leaders.load(topic).catch(() => {});
    for (const { done } of messages) done(error);
  }

  /** Gives each batch's error, or undefined for one that was taken. */
  async function produce(leader: string | undefined, batches: Batch[]): Promise<unknown[]> {
    const topicData = [...Map.groupBy(batches, ({ topic }) => topic)].map(([topic, same]) => ({
      topic: options.prefix + topic,
      partitions: same.map(({ partition, messages }) => ({
        partition,
        messages: messages.map(({ key, headers, payload }) => ({
          key,
          headers,
          value: Buffer.from(payload),
        })),
      })),
    }));
    try {
      if (!leader) throw new Error("The partition has no leader.");
      await brokers.ask(leader, (broker) =>
        broker.produce({ topicData, acks: -1, timeout: REQUEST_TIMEOUT_MS }),
      );
      return [];
    } catch (error) {
      const { failures } = error as PartialFailure;
      if (!failures) return batches.map(() => error);
      return batches.map(
        ({ topic, partition }) =>
          failures.find(
            (each) => each.topic === options.prefix + topic && each.partition === partition,
          )?.error,
      );
    }
  }

  /** `failed` holds the keys that may not go on, each with the reason. */
  async function deliver(
    leader: string | undefined,
    all: Batch[],
    failed: Map<string, unknown>,
  ): Promise<void> {
    const batches = all
      .map((batch) => ({
        ...batch,
        messages: batch.messages.filter((each) => mayGo(each, failed)),
      }))
      .filter(({ messages }) => messages.length > 0);
    if (batches.length === 0) return;
    const errors = await produce(leader, batches);
    await Promise.all(
      batches.map(async (batch, index) => {
        const { messages } = batch;
        if (!errors[index]) return messages.forEach(({ done }) => void done());
        if (messages.length > 1 && RECORD_ERRORS.includes(typeOf(errors[index]) ?? "")) {
          const half = messages.length >> 1;
          await deliver(leader, [{ ...batch, messages: messages.slice(0, half) }], failed);
          return deliver(leader, [{ ...batch, messages: messages.slice(half) }], failed);
        }
        const error = noteRefusal(messages[0] as Outgoing, errors[index]);
        for (const message of messages) failed.set(streamOf(message), error);
        fail(batch, error);
      }),
    );
  }

  function noteRefusal(message: Outgoing, cause: unknown): unknown {
    if (!TOO_LARGE.includes(typeOf(cause) ?? "")) return cause;
    const bytes = sizeOf(message);
    const text = `A message of about ${bytes} bytes is over the topic's max.message.bytes. (${describeError(cause)})`;
    const error = Object.assign(new Error(text), { code: "MESSAGE_TOO_LARGE" });
    refusedSizes.set(message.topic, { bytes, error, until: Date.now() + SIZE_MEMORY_MS });
    return error;
  }

  /** Fails a message that is bound to be refused, or that would overtake one with its key. */
  function mayGo(message: Outgoing, failed: Map<string, unknown>): boolean {
    const refused = refusedSizes.get(message.topic);
    if (refused && Date.now() < refused.until && sizeOf(message) >= refused.bytes)
      failed.set(streamOf(message), refused.error);
    const error = failed.get(streamOf(message));
    if (error) message.done(error);
    return !error;
  }

  async function send(messages: Outgoing[]): Promise<void> {
    const placed = messages.map((message) => ({ message, to: leaders.find(message) }));
    const newTopics = Map.groupBy(
      placed.filter(({ to }) => !to).map(({ message }) => message),
      ({ topic }) => topic,
    );
    const byLeader = Map.groupBy(
      placed.filter(({ to }) => to),
      ({ to }) => to?.leader,
    );
    await Promise.all([
      ...newTopics.entries().map(([topic, same]) =>
        leaders.load(topic).then(
          () => send(same),
          (error: unknown) => fail({ topic, messages: same }, error),
        ),
      ),
      ...byLeader.entries().map(([leader, same]) => {
        const partitions = Map.groupBy(
          same,
          ({ message, to }) => `${to?.partition} ${message.topic}`,
        );
        const batches = [...partitions.values()].map((each) => ({
          topic: each[0]?.message.topic ?? "",
          partition: each[0]?.to?.partition ?? 0,
          messages: each.map(({ message }) => message),
        }));
        return deliver(leader, batches, new Map());
      }),
    ]);
  }

  return { connect: brokers.reachAny, send, [Symbol.dispose]: brokers[Symbol.dispose] };
}

function streamOf({ topic, key }: Envelope): string {
  return `${topic} ${key}`;
}

function sizeOf({ key, headers, payload }: Envelope): number {
  return key.length + JSON.stringify(headers).length + payload.length;
}
