import pg from "pg";

/** No connection could be had, or it broke. A statement that was under way may have committed. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
}

/**
 * SQLSTATEs that are about the server or the moment, not about the statement: connection (08),
 * deadlock and serialization (40), resources (53), shutdown and timeouts (57), I/O (58), a
 * read-only standby (25006), an idle transaction ended (25P03) and a lock timeout (55P03).
 */
const OUTAGE = /^(08|40|53|57|58|25006|25P03|55P03)/;

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code === "23505";
}

/** A statement ran too long, or a transaction sat idle. Either the server or the work may be at fault. */
export function isTimeout(error: unknown): boolean {
  return error instanceof pg.DatabaseError && (error.code === "57014" || error.code === "25P03");
}

/** Whether the same work could succeed later, unchanged. */
export function isOutage(error: unknown): boolean {
  return (
    error instanceof ConnectionError ||
    (error instanceof pg.DatabaseError && OUTAGE.test(error.code ?? ""))
  );
}
