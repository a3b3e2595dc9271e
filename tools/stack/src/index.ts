export { printProgress, runCommand, wholeNumber } from "./command.ts";
export { StartError } from "./errors.ts";
export { findDevStack, requireDevStack, type StackInfo } from "./info.ts";
export { brokerProperties, CLUSTER_ID, KAFKA_VERSION } from "./kafka/broker.ts";
export { type Manifest, ROOT, readManifests } from "./manifests.ts";
export { LOOPBACK, openPorts } from "./ports.ts";
export { createDatabases, databaseUrl, dropDatabases, withPostgres } from "./postgres/databases.ts";
export { lastLines, run } from "./run.ts";

export { DEMO_PASSWORD, demoToken, type RestAnswer, type RestCall, rest, restOk } from "./shop.ts";
export { type Stack, type StackOptions, startStack } from "./stack.ts";
export { printable, table } from "./table.ts";
