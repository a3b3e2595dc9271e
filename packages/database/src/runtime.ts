// What @waybill/service, the gateway and the tools are built from. A handler needs none of it.

export { checkWritable, healthOf, openDatabase, ping } from "./database.ts";
export { WRITE_HEARTBEAT } from "./durability.ts";
export { isLockTimeout, isOutage, isTimeout, isUnavailable, needsRepair } from "./errors.ts";
export {
  type Answer,
  eraseAnswersMentioning,
  findAnswers,
  forgetAnswers,
  type IdempotencyKey,
  pruneAnswers,
  /** @public */
  storeAnswers,
  storeAnswersStatement,
} from "./idempotency.ts";
export { databaseMigrations, type Migrations } from "./migrate/files.ts";
export { migrate, migrationStatus } from "./migrate/migrate.ts";
export { PageTokenError } from "./paging.ts";
export { finalWrite } from "./transaction/writes.ts";
