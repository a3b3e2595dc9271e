import pg from "pg";

/** No connection could be had, or it broke. A statement that was under way may have committed. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
}

/** The server takes no writes for now. Nothing was changed. */
export class WriteRefusedError extends Error {
  override readonly name = "WriteRefusedError";
}

/** The synchronous standby has not confirmed a commit. It may take effect, or be lost in a failover. */
export class UnconfirmedCommitError extends Error {
  override readonly name = "UnconfirmedCommitError";
}

/**
 * SQLSTATEs that are about the server or the moment, not about the statement: connection (08),
 * deadlock and serialization (40), resources (53), shutdown and timeouts (57), I/O (58), read-only
 * (25006), an idle transaction ended (25P03), an object in use (55006) and a lock timeout (55P03).
 */
const OUTAGE = /^(08|40|53|57|58|25006|25P03|55006|55P03)/;

/** A missing privilege, schema, table or column, and damaged data. */
const NEEDS_REPAIR = /^(42501|3F000|42P01|42703|XX00[12])/;

export function sqlStateOf(error: unknown): string {
  return error instanceof pg.DatabaseError ? (error.code ?? "") : "";
}

export function isUniqueViolation(error: unknown): boolean {
  return sqlStateOf(error) === "23505";
}

/** A statement ran too long, or a transaction sat idle. Either the server or the work may be at fault. */
export function isTimeout(error: unknown): boolean {
  return ["57014", "25P03"].includes(sqlStateOf(error));
}

/** Someone else holds a row or table that the work needs. Other work is not affected. */
export function isLockTimeout(error: unknown): boolean {
  return sqlStateOf(error) === "55P03";
}

export function isDeadlock(error: unknown): boolean {
  return sqlStateOf(error) === "40P01";
}

/** The same work could succeed once an operator has mended the database. */
export function needsRepair(error: unknown): boolean {
  return NEEDS_REPAIR.test(sqlStateOf(error));
}

/** Whether any other work would have failed too. */
export function isUnavailable(error: unknown): boolean {
  return (
    error instanceof ConnectionError ||
    error instanceof WriteRefusedError ||
    error instanceof UnconfirmedCommitError
  );
}

/** Whether the same work could succeed later, unchanged. */
export function isOutage(error: unknown): boolean {
  return isUnavailable(error) || OUTAGE.test(sqlStateOf(error));
}
