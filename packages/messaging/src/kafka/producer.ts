import kafkajs, { type Producer as KafkaProducer, type TopicMessages } from "kafkajs";
import type { Envelope } from "../envelope.ts";
import type { Producer } from "../relay.ts";
import { createKafkaClient, type KafkaClient, type KafkaOptions } from "./client.ts";
import { ensureTopics } from "./topics.ts";

/** Under the time that the relay's transaction may sit idle. */
const SEND_TIMEOUT_MS = 5000;
/** Under the 1 MiB that a broker takes for one partition, with room for headers. */
const REQUEST_BYTES = 512 * 1024;

/**
 * Sends one request at a time with acks from all replicas. kafkajs's idempotent mode stays off:
 * after a send of unknown outcome it reuses sequence numbers, and the broker may then drop a
 * different batch as a duplicate. The inbox removes duplicates instead.
 */
export function createProducer(options: KafkaOptions): Producer & Disposable {
  let session: { client: KafkaClient; producer: KafkaProducer; topics: Set<string> } | undefined;

  function close(): void {
    session?.client.destroy();
    session = undefined;
  }

  async function connect(): Promise<NonNullable<typeof session>> {
    if (session) return session;
    const client = createKafkaClient(options, SEND_TIMEOUT_MS);
    const producer = client.kafka.producer({
      allowAutoTopicCreation: false,
      // The Java client's hash, so that any producer puts a key in the same partition.
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
      retry: { retries: 0 },
    });
    const opened = { client, producer, topics: new Set<string>() };
    session = opened;
    await producer.connect();
    return opened;
  }

  async function send(envelopes: Envelope[]): Promise<void> {
    const { producer, topics } = await connect();
    const unknown = new Set(
      envelopes.map(({ topic }) => topic).filter((topic) => !topics.has(topic)),
    );
    if (unknown.size > 0) await ensureTopics(options, [...unknown]);
    for (const topic of unknown) topics.add(topic);
    for (const request of splitBySize(envelopes)) {
      const topicMessages = toTopicMessages(request, options.prefix);
      await producer.sendBatch({ topicMessages, acks: -1, timeout: SEND_TIMEOUT_MS });
    }
  }

  async function closeOnFailure(work: Promise<unknown>): Promise<void> {
    try {
      await work;
    } catch (error) {
      close();
      throw error;
    }
  }

  return {
    connect: () => closeOnFailure(connect()),
    send: (envelopes) => closeOnFailure(send(envelopes)),
    [Symbol.dispose]: close,
  };
}

function splitBySize(envelopes: Envelope[]): Envelope[][] {
  const requests: Envelope[][] = [];
  let bytes = Infinity;
  for (const envelope of envelopes) {
    const size = envelope.payload.length + JSON.stringify(envelope.headers).length;
    if (bytes + size > REQUEST_BYTES) {
      requests.push([]);
      bytes = 0;
    }
    requests.at(-1)?.push(envelope);
    bytes += size;
  }
  return requests;
}

function toTopicMessages(envelopes: Envelope[], prefix: string): TopicMessages[] {
  return [...Map.groupBy(envelopes, ({ topic }) => topic)].map(([topic, group]) => ({
    topic: prefix + topic,
    messages: group.map(({ key, headers, payload }) => ({
      key,
      headers,
      value: Buffer.from(payload),
    })),
  }));
}
