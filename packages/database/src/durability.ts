import { currentContext, runInContext } from "@waybill/context";

// Postgres hides a commit until its synchronous standby has it. But if the wait is cancelled, the
// session is ended or the server restarts, the commit shows all the same, and a failover can still
// lose it. So we never cancel a COMMIT, and never take a row's presence as proof that it is durable.
// The proof is a later commit of our own: the log is shipped in order, so a standby that confirms
// that one has everything that could be read before it.

/** Writes a log record that changes no table, with the prefix that the Debezium connector ignores. */
export const WRITE_HEARTBEAT = "select pg_logical_emit_message(true, 'heartbeat', '')";

/** Makes the COMMIT that follows ask the standby, even if the transaction only read. */
export const ASK_STANDBY = `
  ${WRITE_HEARTBEAT}
  where pg_current_xact_id_if_assigned() is null and current_setting('synchronous_standby_names') <> ''`;

/** Postgres answers such a commit with success, and this warning. */
export function saysUnconfirmed(notice: { routine?: string }): boolean {
  return notice.routine === "SyncRepWaitForLSN";
}

/**
 * Within `work`, a query gives its rows only once they would survive a failover, and fails if that
 * cannot be shown. Use it before acting on a read outside the database. Jobs run this way, and a
 * `transaction` needs no more. With no synchronous standby it costs nothing.
 */
export function readDurably<T>(work: () => Promise<T>): Promise<T> {
  return runInContext({ ...currentContext(), durableReads: true }, work);
}
