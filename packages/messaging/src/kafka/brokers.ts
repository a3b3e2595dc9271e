import { isIPv6 } from "node:net";
import type { Broker, BrokerMetadata } from "kafkajs";
import { createKafkaClient, type KafkaClient, type KafkaOptions } from "./client.ts";

/** A connection of its own to each broker, so that one which fails takes no request to another with it. */
export interface Brokers extends Disposable {
  /** Rejects at once while that broker leaves an earlier request unanswered. */
  ask<T>(address: string, request: (broker: Broker) => Promise<T>): Promise<T>;
  /** Resolves once any broker is connected and answering. */
  reachAny(): Promise<void>;
  /** The address of each partition's leader, by its number. Rejects if there is no such topic. */
  readLeaders(topic: string): Promise<(string | undefined)[]>;
  /** Rejects if an ACL keeps us from reading the topic, which its metadata does not show. */
  checkReadable(topic: string): Promise<void>;
}

interface Connection {
  client: KafkaClient;
  broker: Promise<Broker>;
  /** When each unanswered request began, oldest first. */
  pending: Set<{ since: number }>;
}

export const REQUEST_TIMEOUT_MS = 5000;
/** A broker answers a connection's requests in turn, so more would only queue behind such a one. */
const STUCK_MS = 1000;

export function connectBrokers(options: KafkaOptions): Brokers {
  const connections = new Map<string, Connection>();
  let discovered: string[] = [];

  function open(address: string): Connection {
    const client = createKafkaClient({ ...options, brokers: [address] }, REQUEST_TIMEOUT_MS, 0);
    const connection: Connection = {
      client,
      broker: client.kafka.connectBroker(),
      pending: new Set(),
    };
    connections.set(address, connection);
    return connection;
  }

  async function ask<T>(address: string, request: (broker: Broker) => Promise<T>): Promise<T> {
    const connection = connections.get(address) ?? open(address);
    const [oldest] = connection.pending;
    const own = { since: performance.now() };
    if (oldest && own.since - oldest.since > STUCK_MS)
      throw new Error(`The broker at ${address} is not answering.`);
    connection.pending.add(own);
    let connected = false;
    try {
      const broker = await connection.broker;
      // Brokers close idle connections, and a SASL session has to be renewed.
      if (!broker.isConnected()) await broker.connect();
      connected = true;
      return await request(broker);
    } catch (error) {
      const refused = connected && typeOf(error) !== undefined;
      if (!refused && connections.get(address) === connection) {
        connections.delete(address);
        connection.client.destroy();
      }
      throw error;
    } finally {
      connection.pending.delete(own);
    }
  }

  /** The first answer. If there is none, a broker's refusal says more than a lost connection. */
  function askAny<T>(request: (broker: Broker) => Promise<T>): Promise<T> {
    const addresses = [...new Set([...options.brokers, ...discovered])];
    return new Promise((resolve, reject) => {
      const asking = addresses.map((address) => ask(address, request));
      for (const each of asking) each.catch((error: unknown) => typeOf(error) && reject(error));
      Promise.any(asking).then(resolve, ({ errors }: AggregateError) => reject(errors[0]));
    });
  }

  return {
    ask,
    async reachAny() {
      const idle = connections.values().some(({ pending }) => pending.size === 0);
      if (!idle) await askAny(async () => {});
    },
    async readLeaders(topic) {
      const { brokers, topicMetadata } = await askAny((broker) => broker.metadata([topic]));
      const addresses = new Map(brokers.map((broker) => [broker.nodeId, addressOf(broker)]));
      discovered = [...addresses.values()];
      return (topicMetadata[0]?.partitionMetadata ?? [])
        .toSorted((a, b) => a.partitionId - b.partitionId)
        .map(({ leader }) => addresses.get(leader));
    },
    async checkReadable(topic) {
      // Any broker checks the ACL first, so it does not matter that the fetch itself is bound to fail.
      const topics = [{ topic, partitions: [{ partition: 0, fetchOffset: "-1", maxBytes: 1 }] }];
      await askAny((broker) => broker.fetch({ maxWaitTime: 0, topics })).catch((error: unknown) => {
        if (typeOf(error) === "TOPIC_AUTHORIZATION_FAILED") throw error;
      });
    },
    [Symbol.dispose]() {
      for (const { client } of connections.values()) client.destroy();
    },
  };
}

/** Kafka's name for what a broker refused with, such as "MESSAGE_TOO_LARGE". Undefined for any other error. */
export function typeOf(error: unknown): string | undefined {
  const { type, cause } = Object(error);
  return type ?? (cause === undefined ? undefined : typeOf(cause));
}

function addressOf({ host, port }: BrokerMetadata["brokers"][number]): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
