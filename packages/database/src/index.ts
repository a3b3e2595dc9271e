export type { Database, Executor } from "./database.ts";
// Names that have moved or changed.
export * from "./deprecated.ts";
export { readDurably } from "./durability.ts";
export { isUniqueViolation } from "./errors.ts";
export { byId, readPage } from "./paging.ts";
export { createPoller, createWatcher } from "./poller.ts";
export { prune } from "./prune.ts";
export {
  afterCommit,
  notifyOnCommit,
  /** @public */
  onCommit,
} from "./transaction/hooks.ts";
export { lockNames } from "./transaction/locks.ts";
export type { AnyTransaction, Transaction } from "./transaction/state.ts";
export { transaction } from "./transaction/transaction.ts";
