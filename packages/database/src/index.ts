export {
  checkWritable,
  type Database,
  type Executor,
  healthOf,
  openDatabase,
  ping,
} from "./database.ts";
export { readDurably } from "./durability.ts";
export {
  isLockTimeout,
  isOutage,
  isTimeout,
  isUnavailable,
  isUniqueViolation,
  needsRepair,
} from "./errors.ts";
export {
  type Answer,
  findAnswers,
  forgetAnswers,
  type IdempotencyKey,
  pruneAnswers,
  storeAnswers,
} from "./idempotency.ts";
export { databaseMigrations, type Migrations } from "./migrate/files.ts";
export { migrate, migrationStatus } from "./migrate/migrate.ts";
export { PageTokenError, readPage } from "./paging.ts";
export { createPoller } from "./poller.ts";
export { prune } from "./prune.ts";
export { insertStatement, latestBy, updateStatement, upsertStatement } from "./rows.ts";
export { sharedLookUp, sharedStatement, sharedTransaction } from "./together.ts";
export {
  type AnyTransaction,
  afterCommit,
  announce,
  deferred,
  lockNames,
  lockStatement,
  onCommit,
  type Transaction,
  transaction,
} from "./transaction.ts";
