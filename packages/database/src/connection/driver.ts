import { findContext, untilAborted } from "@waybill/context";
import { describeError } from "@waybill/telemetry";
import type { Driver } from "kysely";
import { ConnectionError } from "../errors.ts";
import { type Connection, wrapClient } from "./connection.ts";
import { type Health, type Monitor, startMonitor } from "./monitor.ts";
import { createPool } from "./pool.ts";

/** `url` and `statementTimeoutMs` are read at each use, so a getter can change them. */
export interface DatabaseOptions {
  readonly url: string;
  readonly poolSize?: number;
  /** Whether each connection keeps the statements that it has run. Default: true. */
  readonly prepare?: boolean;
  /** Also bounds a wait for a lock, and how long a transaction may sit idle. Default: 10 seconds. */
  readonly statementTimeoutMs?: number;
  /** Refuses a standby, and watches the server's health on one more connection. Default: false. */
  readonly primary?: boolean;
}

/** For transactions beyond half the pool, so that those who wait for one row cannot take all of it. */
const CROWDED_LOCK_TIMEOUT_MS = 500;

/** Kysely's driver for pg, except that it obeys the context and bounds every wait. */
export function createDriver(options: DatabaseOptions, health: Health): Driver {
  const pool = createPool(options);
  const timeoutMs = (): number => options.statementTimeoutMs ?? 10_000;
  let monitor: Monitor | undefined;
  const patient = new Set<Connection>();

  function lockTimeoutFor(connection: Connection, wantedMs: number | undefined): number {
    // A lock wait ends before the statement would, so that the two can be told apart.
    const longestMs = Math.ceil(timeoutMs() * 0.8);
    const crowded = patient.size >= (options.poolSize ?? 10) / 2;
    const shortMs = wantedMs ?? (crowded ? CROWDED_LOCK_TIMEOUT_MS : undefined);
    if (shortMs === undefined) patient.add(connection);
    return Math.min(shortMs ?? longestMs, longestMs);
  }

  return {
    async init() {
      if (options.primary) monitor = startMonitor(pool, health, () => timeoutMs() / 4);
    },

    async acquireConnection() {
      const signal = findContext()?.signal;
      signal?.throwIfAborted();
      health.outage.throwIfAborted();
      const connecting = pool.connect();
      try {
        const waiting = untilAborted(connecting, health.outage);
        const client = await (signal ? untilAborted(waiting, signal) : waiting);
        const connection: Connection = wrapClient(client, {
          timeoutMs: timeoutMs(),
          lockTimeoutMs: (wantedMs) => lockTimeoutFor(connection, wantedMs),
          prepare: options.prepare ?? true,
          health,
          onStale: pool.renew,
        });
        return connection;
      } catch (error) {
        connecting.then(
          (client) => client.release(),
          () => monitor?.doubt(),
        );
        signal?.throwIfAborted();
        throw new ConnectionError(`Cannot connect to the database: ${describeError(error)}`);
      }
    },

    beginTransaction: async (connection: Connection, settings) => connection.begin(settings),

    commitTransaction: (connection: Connection) => connection.commit(),

    rollbackTransaction: (connection: Connection) => connection.rollback(),

    async releaseConnection(connection: Connection) {
      patient.delete(connection);
      connection.release();
    },

    async destroy() {
      monitor?.stop();
      await pool.end();
    },
  };
}
