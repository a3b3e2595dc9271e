// For hot paths: many callers, or many rows, in one round trip.

export { lockStatement } from "../transaction/locks.ts";
export {
  batchedWrite,
  /** @public */
  deferred,
} from "../transaction/writes.ts";
export { batchedLookup, batchedStatement, batchedTransaction } from "./batch.ts";
export { insertStatement, latestBy, recordset, updateStatement, upsertStatement } from "./rows.ts";
