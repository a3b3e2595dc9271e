import { randomInt } from "node:crypto";
import { connect as connectTcp, isIP } from "node:net";
import { connect as connectTls } from "node:tls";
import { log } from "@waybill/telemetry";
import kafkajs, { type Admin, type ISocketFactory, type Kafka, type SASLOptions } from "kafkajs";

export interface KafkaOptions {
  brokers: string[];
  /** The service's name: its client id and its consumer group. */
  name: string;
  /** Put before every topic and group, so that several systems can share a cluster. */
  prefix: string;
  /** For topics that do not exist yet. */
  partitions: number;
  /** How long a consumer that died keeps its partitions. */
  sessionTimeoutMs: number;
  /** A pause after each batch, in which a larger one gathers. */
  lingerMs?: number;
  /** Asked for each new client, so that rotated credentials are taken up. */
  security?(): KafkaSecurity;
}

interface KafkaSecurity {
  /** Without `ca`, the system's authorities are trusted. */
  tls?: { ca?: string };
  sasl?: {
    mechanism: "plain" | "scram-sha-256" | "scram-sha-512";
    username: string;
    password: string;
  };
}

export interface KafkaClient extends KafkaOptions {
  kafka: Kafka;
  /** Closes every connection at once, failing whatever waits on them. For good. */
  destroy(): void;
}

/**
 * A client for one stretch of use. kafkajs is not asked to recover from much: after a failure its
 * owner destroys the client and makes a new one, which leaves no half-open state behind.
 */
export function createKafkaClient(
  options: KafkaOptions,
  requestTimeoutMs: number,
  retries = 2,
): KafkaClient {
  const sockets = new Set<ReturnType<ISocketFactory>>();
  let destroyed = false;
  const { tls, sasl } = options.security?.() ?? {};
  const socketFactory: ISocketFactory = ({ host, port, onConnect }) => {
    if (destroyed) throw new Error("The Kafka client is closed.");
    const servername = isIP(host) ? undefined : host;
    const socket = tls
      ? connectTls({ host, port, servername, ca: tls.ca }, onConnect)
      : connectTcp({ host, port }, onConnect);
    socket.setNoDelay().setKeepAlive(true);
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    return socket;
  };

  const first = randomInt(options.brokers.length);
  const kafka = new kafkajs.Kafka({
    clientId: options.name,
    // From a random one on, or a first broker that hangs would hold up every new client.
    brokers: [...options.brokers.slice(first), ...options.brokers.slice(0, first)],
    socketFactory,
    sasl: sasl as SASLOptions | undefined,
    connectionTimeout: 5000,
    requestTimeout: requestTimeoutMs,
    retry: { retries, initialRetryTime: 100 },
    // Its failures reach our loops as errors, which log each outage once.
    logLevel: kafkajs.logLevel.WARN,
    logCreator: () => (entry) =>
      log.debug({ cause: entry.log.error }, `kafkajs: ${entry.log.message}`),
  });

  return {
    ...options,
    kafka,
    destroy() {
      destroyed = true;
      for (const socket of sockets) socket.destroy(new Error("The Kafka client is closed."));
    },
  };
}

export function groupOf({ prefix, name }: KafkaOptions): string {
  return prefix + name;
}

export async function withAdmin<T>(
  options: KafkaOptions,
  work: (admin: Admin) => Promise<T>,
): Promise<T> {
  const client = createKafkaClient(options, 5000);
  try {
    const admin = client.kafka.admin();
    await admin.connect();
    return await work(admin);
  } finally {
    client.destroy();
  }
}
