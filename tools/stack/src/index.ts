export { printProgress, runCommand, wholeNumber } from "./command.ts";
export type { Demo } from "./demo/find.ts";
export { StartError } from "./errors.ts";
export { type Extension, importExtensions } from "./extensions.ts";
/** @public */
export { findDevStack, requireDevStack, type StackInfo } from "./info.ts";
export { fetchJars, JAVA, jarsOf, writeProperties } from "./java.ts";
export { brokerProperties, CLUSTER_ID, KAFKA_VERSION } from "./kafka/broker.ts";
export { type Cluster, requireJava, startCluster } from "./kafka/cluster.ts";
/** @public */
export { KAFKA_JARS, superviseOnJava, whyNotJava } from "./kafka/on-java.ts";
export { type Link, openLink } from "./link.ts";
export { type Manifest, ROOT, readManifests } from "./manifests.ts";
export { installOnDemand } from "./on-demand.ts";
export { LOOPBACK, openPorts } from "./ports.ts";
export { chooseLauncher } from "./postgres/account.ts";
export { createDatabases, databaseUrl, dropDatabases, withPostgres } from "./postgres/databases.ts";
export { type ReplicatedPostgres, startReplicatedPostgres } from "./postgres/replicated.ts";
export {
  COMPOSE_POSTGRES,
  findPostgresPrograms,
  type Postgres,
  startPostgres,
  usePostgres,
} from "./postgres/server.ts";
export { lastLines, pnpmCommand, run } from "./process/run.ts";
export { type Supervised, supervise } from "./process/supervise.ts";
export {
  DEMO_PASSWORD,
  demoToken,
  idIn,
  type RestAnswer,
  type RestCall,
  rest,
  restOk,
} from "./rest.ts";
export {
  addressSetting,
  type Env,
  localSecret,
  passesEveryCheck,
  replicaLabel,
} from "./services.ts";
export type { Site } from "./site.ts";
export { type Stack, type StackOptions, startStack } from "./stack.ts";
export { table } from "./table.ts";
export { printable } from "./terminal.ts";
