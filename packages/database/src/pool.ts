import { setTimeout as sleep } from "node:timers/promises";
import { describeError, log } from "@waybill/telemetry";
import pg from "pg";
import { observePool } from "./observe.ts";

export interface Pool {
  connect(): Promise<pg.PoolClient>;
  end(): Promise<void>;
}

const ACQUIRE_TIMEOUT_MS = 5000;
const RETRY_MS = 1000;

/**
 * A pool that follows its URL. When that changes, as when credentials are rotated, new work moves over
 * as soon as the new URL is seen to connect, and the old connections close as their work ends.
 */
export function createPool(options: { readonly url: string; readonly poolSize?: number }): Pool {
  let current = openPool(options.url, options.poolSize);
  let moving: Promise<void> | undefined;
  let refused: string | undefined;

  async function move(): Promise<void> {
    const next = openPool(options.url, options.poolSize);
    try {
      (await next.pool.connect()).release();
    } catch (error) {
      if (refused !== next.url)
        log.warn(
          { cause: describeError(error) },
          "the new database URL does not connect, keeping the old one",
        );
      refused = next.url;
      await next.close();
      return sleep(RETRY_MS, undefined, { ref: false });
    }
    const old = current;
    current = next;
    await old.close();
    log.info("the connections made with the old database URL are closed");
  }

  return {
    connect() {
      if (options.url !== current.url) moving ??= move().finally(() => (moving = undefined));
      return current.pool.connect();
    },
    async end() {
      await moving;
      await current.close();
    },
  };
}

function openPool(url: string, max = 10): { url: string; pool: pg.Pool; close(): Promise<void> } {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, BigInt);
  const pool = new pg.Pool({
    connectionString: url,
    max,
    connectionTimeoutMillis: ACQUIRE_TIMEOUT_MS,
    idleTimeoutMillis: 60_000,
    keepAlive: true,
    types,
  });
  // Without both listeners, a database restart would end the process. A client in use reports the
  // error through its next statement.
  pool.on("error", (error) => log.debug({ cause: describeError(error) }, "idle connection lost"));
  pool.on("connect", (client) => client.on("error", () => {}));
  const stopObserving = observePool(pool, new URL(url).pathname.slice(1));

  return {
    url,
    pool,
    async close() {
      stopObserving();
      // A pool that is ending never serves those still in its queue.
      while (pool.waitingCount > 0) await sleep(10);
      await pool.end();
    },
  };
}
