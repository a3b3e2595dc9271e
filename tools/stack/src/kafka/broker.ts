import { readFileSync } from "node:fs";
import { join } from "node:path";

export const POM = join(import.meta.dirname, "../../kafka/pom.xml");

export const KAFKA_VERSION = /<kafka\.version>(.+)</.exec(readFileSync(POM, "utf8"))?.[1] ?? "";

export const CLUSTER_ID = "d2F5YmlsbC1sb2NhbC0wMQ";

export function hasStarted(output: string): boolean {
  return output.includes("Kafka Server started");
}

/** One small KRaft node that is both broker and controller. */
export function brokerProperties(addresses: {
  listen: string;
  advertise: string;
  controller: string;
  logs: string;
}): Record<string, string> {
  return {
    "node.id": "1",
    "process.roles": "broker,controller",
    listeners: `PLAINTEXT://${addresses.listen},CONTROLLER://${addresses.controller}`,
    "advertised.listeners": `PLAINTEXT://${addresses.advertise}`,
    "controller.listener.names": "CONTROLLER",
    "controller.quorum.voters": `1@${addresses.controller}`,
    "log.dirs": addresses.logs,
    "auto.create.topics.enable": "false",
    "offsets.topic.replication.factor": "1",
    "offsets.topic.num.partitions": "1",
    "transaction.state.log.replication.factor": "1",
    "transaction.state.log.min.isr": "1",
    "transaction.state.log.num.partitions": "1",
    "group.initial.rebalance.delay.ms": "0",
    "group.min.session.timeout.ms": "3000",
    // After a crash, the broker may not register again until its old session has run out.
    "broker.session.timeout.ms": "3000",
    "broker.heartbeat.interval.ms": "500",
    "log.cleaner.dedupe.buffer.size": "2097152",
  };
}
