import { setTimeout as sleep } from "node:timers/promises";
import {
  type Database,
  isOutage,
  type Migrations,
  migrate,
  openDatabase,
  PageTokenError,
} from "@waybill/database";
import { invalid, RpcError } from "@waybill/rpc";
import { describeError, log } from "@waybill/telemetry";

/** Migrates and opens a database. If it is away, the process waits, alive and not ready. */
export async function prepareDatabase<Tables>(
  options: Parameters<typeof openDatabase>[0],
  migrations: Migrations[],
): Promise<Database<Tables>> {
  for (let lastCause = ""; ; await sleep(500)) {
    try {
      await migrate(options.url, migrations);
      return openDatabase(options);
    } catch (error) {
      if (!isOutage(error)) throw error;
      const cause = describeError(error);
      if (cause !== lastCause) log.warn({ cause }, "waiting for the database");
      lastCause = cause;
    }
  }
}

/** Gives the database package's errors their status. */
export function translateDatabaseError(error: unknown): unknown {
  if (error instanceof PageTokenError)
    return invalid([{ field: "pageToken", message: error.message }]);
  if (!isOutage(error)) return error;
  const message = "The service cannot reach its data. Try again shortly.";
  return new RpcError("UNAVAILABLE", "DATABASE_UNAVAILABLE", message, { cause: error });
}
