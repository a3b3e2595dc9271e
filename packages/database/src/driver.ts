import { findContext, untilAborted } from "@waybill/context";
import { describeError, log } from "@waybill/telemetry";
import type { Driver } from "kysely";
import pg from "pg";
import { type Connection, wrapClient } from "./connection.ts";
import { ConnectionError } from "./errors.ts";

export interface DatabaseOptions {
  url: string;
  poolSize?: number;
  /** Also bounds a wait for a lock, and how long a transaction may sit idle. */
  statementTimeoutMs?: number;
}

const ACQUIRE_TIMEOUT_MS = 5000;

/** Kysely's driver for pg, except that it obeys the context and bounds every wait. */
export function createDriver({
  url,
  poolSize = 10,
  statementTimeoutMs = 10_000,
}: DatabaseOptions): Driver {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, BigInt);
  const pool = new pg.Pool({
    connectionString: url,
    max: poolSize,
    connectionTimeoutMillis: ACQUIRE_TIMEOUT_MS,
    idleTimeoutMillis: 60_000,
    keepAlive: true,
    types,
  });
  // Without both listeners, a database restart would end the process. A client in use reports the
  // error through its next statement.
  pool.on("error", (error) => log.debug({ cause: describeError(error) }, "idle connection lost"));
  pool.on("connect", (client) => client.on("error", () => {}));

  // These make Postgres free the locks of a process that froze or lost its network. They are set
  // for each transaction, in the round trip of BEGIN, because PgBouncer keeps no session settings.
  // A lock wait ends first, so that it can be told from a slow statement.
  const limits = [
    `set local lock_timeout = ${Math.ceil(statementTimeoutMs * 0.8)}`,
    `set local statement_timeout = ${statementTimeoutMs}`,
    `set local idle_in_transaction_session_timeout = ${statementTimeoutMs}`,
  ].join("; ");

  return {
    async init() {},

    async acquireConnection() {
      const signal = findContext()?.signal;
      signal?.throwIfAborted();
      const connecting = pool.connect();
      try {
        const client = await (signal ? untilAborted(connecting, signal) : connecting);
        return wrapClient(client, statementTimeoutMs);
      } catch (error) {
        connecting.then(
          (client) => client.release(),
          () => {},
        );
        signal?.throwIfAborted();
        throw new ConnectionError(`Cannot connect to the database: ${describeError(error)}`);
      }
    },

    async beginTransaction(
      connection: Connection,
      { isolationLevel = "read committed", accessMode = "read write" },
    ) {
      await connection.control(`begin isolation level ${isolationLevel} ${accessMode}; ${limits}`);
    },

    async commitTransaction(connection: Connection) {
      const { command } = await connection.control("commit");
      if (command !== "COMMIT") {
        throw new Error(
          "The transaction was rolled back: one of its statements failed, and the error was swallowed.",
        );
      }
    },

    async rollbackTransaction(connection: Connection) {
      // If this fails the connection is closed, which rolls back too. The first error is the news.
      await connection.control("rollback").catch(() => connection.discard());
    },

    async releaseConnection(connection: Connection) {
      connection.release();
    },

    destroy: () => pool.end(),
  };
}
