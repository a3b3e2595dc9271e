import kafkajs from "kafkajs";
import { typeOf } from "./brokers.ts";
import { type KafkaOptions, withAdmin } from "./client.ts";

const HOUR_MS = 3_600_000;

type Config = Record<string, string>;

/** Settings under which Kafka drops a message that it has acknowledged, before we can have read it. */
const FAULTS: { when(config: Config): boolean; problem: string }[] = [
  {
    when: (config) =>
      Boolean(config["cleanup.policy"]?.includes("compact")) &&
      Number(config["min.compaction.lag.ms"]) < 24 * HOUR_MS,
    problem:
      "cleanup.policy=compact drops all but a key's last message. Use delete, or a min.compaction.lag.ms of a day or more",
  },
  {
    when: (config) =>
      Number(config["retention.ms"]) >= 0 && Number(config["retention.ms"]) < HOUR_MS,
    problem: "a retention.ms under an hour drops the messages that wait through an outage",
  },
  {
    when: (config) => config["unclean.leader.election.enable"] === "true",
    problem:
      "unclean.leader.election.enable=true lets a broker that lacks messages become the leader",
  },
];

/** What is wrong with these topics, a line each. Empty too if we may not read their settings. */
export async function checkTopicSettings(
  options: KafkaOptions,
  names: string[],
): Promise<string[]> {
  const resources = names.map((name) => ({
    type: kafkajs.ConfigResourceTypes.TOPIC,
    name: options.prefix + name,
  }));
  const described = await withAdmin(options, (admin) =>
    admin.describeConfigs({ includeSynonyms: false, resources }),
  ).catch((error: unknown) =>
    typeOf(error) === "TOPIC_AUTHORIZATION_FAILED" ? { resources: [] } : Promise.reject(error),
  );
  return described.resources.flatMap(({ resourceName, configEntries }) => {
    const config = Object.fromEntries(
      configEntries.map(({ configName, configValue }) => [configName, configValue]),
    );
    return FAULTS.filter(({ when }) => when(config)).map(
      ({ problem }) => `The topic ${resourceName}: ${problem}`,
    );
  });
}
