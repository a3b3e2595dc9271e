import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { StartError } from "../errors.ts";
import { fetchJars, JAVA, jarsOf, writeProperties } from "../java.ts";
import { LOOPBACK } from "../ports.ts";
import { type Command, lastLines, run } from "../process/run.ts";
import type { Supervised } from "../process/supervise.ts";
import type { Site } from "../site.ts";
import { brokerProperties, CLUSTER_ID, hasStarted, KAFKA_VERSION, POM } from "./broker.ts";

export const KAFKA_JARS = jarsOf(`Kafka ${KAFKA_VERSION}`, POM);

// A small heap, and the quick compiler only: the optimizing one costs a core for the first minutes.
const JVM_OPTIONS = [
  "-Xms32m",
  "-Xmn16m",
  "-Xmx256m",
  "-XX:+UseSerialGC",
  "-XX:TieredStopAtLevel=1",
  "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
  "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info",
];

/** Why Kafka cannot run on this machine's Java, or undefined if it can. */
export async function whyNotJava(): Promise<string | undefined> {
  const { ok, output } = await run({ file: JAVA, args: ["-version"] });
  if (!ok) return "Java was not found";
  const version = Number(/version "(?:1\.)?(\d+)/.exec(output)?.[1]);
  if (version < 17) return `this is Java ${version}`;
  if (existsSync(KAFKA_JARS.folder) || (await run({ file: "mvn", args: ["--version"] })).ok)
    return undefined;
  return "Maven was not found";
}

export async function superviseOnJava(
  site: Site,
  port: number,
  advertise: string,
): Promise<Supervised> {
  await fetchJars(
    site,
    KAFKA_JARS,
    "Check the network and Maven's proxy settings, or set KAFKA_BROKERS.",
  );
  const folder = join(site.dataDir, "kafka");
  const [logs, config] = [join(folder, "logs"), join(folder, "server.properties")];
  const controller = `${LOOPBACK}:${await site.ports.take("Kafka's controller")}`;
  const usual = brokerProperties({
    listen: `${LOOPBACK}:${port}`,
    advertise,
    controller,
    logs,
  });
  const properties = site.kafka?.properties(usual) ?? usual;
  mkdirSync(folder, { recursive: true });
  writeProperties(config, properties);

  const java = (...args: string[]): Command => ({
    file: JAVA,
    args: [...JVM_OPTIONS, "-cp", join(KAFKA_JARS.folder, "*"), ...args],
    // glibc would keep a pool of memory for each of many threads.
    options: { env: { MALLOC_ARENA_MAX: "2", ...process.env } },
  });
  if (!existsSync(join(logs, "meta.properties"))) {
    const { ok, output } = await run(
      java(
        "kafka.tools.StorageTool",
        "format",
        "-t",
        CLUSTER_ID,
        "-c",
        config,
        ...(site.kafka?.formatArgs ?? []),
      ),
      site.signal,
    );
    if (!ok) throw new StartError("Kafka could not format its data folder:", lastLines(output));
  }
  const kafka = site.supervise({
    name: "kafka",
    command: java("kafka.Kafka", config),
    isReady: hasStarted,
  });
  // A clean stop takes two seconds, to save data that is about to be deleted.
  if (site.temporary) site.onStop(() => kafka.stop("SIGKILL"));
  return kafka;
}
