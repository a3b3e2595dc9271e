export { printProgress, runCommand, wholeNumber } from "./command.ts";
export { StartError } from "./errors.ts";
export { findDevStack, requireDevStack, type StackInfo } from "./info.ts";
export { type Manifest, ROOT, readManifests } from "./manifests.ts";
export { LOOPBACK } from "./ports.ts";
export { createDatabases, databaseUrl, dropDatabases, withPostgres } from "./postgres/databases.ts";
export type { Replica } from "./services.ts";
export { DEMO_PASSWORD, demoToken, type RestAnswer, type RestCall, rest, restOk } from "./shop.ts";
export { type Stack, type StackOptions, startStack } from "./stack.ts";
