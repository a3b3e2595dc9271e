import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { describeError, log } from "@waybill/telemetry";
import { sql } from "kysely";
import { type Database, openDatabase } from "./database.ts";
import { isOutage } from "./errors.ts";
import { lockNames, transaction } from "./transaction.ts";

/** A folder of SQL files, applied in the order of their names. */
export interface Migrations {
  /** Whose they are. A package's and a service's migrations share one history table. */
  owner: string;
  folder: URL;
}

export const databaseMigrations: Migrations = {
  owner: "database",
  folder: new URL("./migrations/", import.meta.url),
};

const STATEMENT_TIMEOUT_MS = 600_000;

/** Applies what is missing, each file in its own transaction. Replicas may run it together. */
export async function migrate(url: string, sets: Migrations[]): Promise<void> {
  await using db = openDatabase<unknown>({
    url,
    poolSize: 1,
    statementTimeoutMs: STATEMENT_TIMEOUT_MS,
  });
  for (const { owner, folder } of sets) {
    const files = readdirSync(folder).filter((file) => file.endsWith(".sql"));
    for (const file of files.sort()) {
      const text = readFileSync(new URL(file, folder), "utf8");
      // A byte-order mark and line endings are the editor's or git's doing, not an edit.
      await apply(db, `${owner}/${file}`, text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n"));
    }
  }
}

async function apply(db: Database<unknown>, name: string, text: string): Promise<void> {
  const checksum = createHash("sha256").update(text).digest("hex");
  await transaction(db, async (tx) => {
    await lockNames(tx, ["migrations"]);
    await sql`
      create table if not exists migrations (
        name text primary key,
        checksum text not null,
        applied_at timestamptz not null default now()
      )`.execute(tx);
    const { rows } = await sql<{
      checksum: string;
    }>`select checksum from migrations where name = ${name}`.execute(tx);
    if (rows[0]?.checksum === checksum) return;
    if (rows[0]) {
      throw new Error(
        `Migration ${name} was edited after it was applied. Undo the edit, and put the change in a new file.`,
      );
    }

    // A migration that waits for a lock makes every query on the table wait behind it.
    await sql`set local lock_timeout = '2s'`.execute(tx);
    await sql
      .raw(text)
      .execute(tx)
      .catch((error: unknown) => {
        throw isOutage(error)
          ? error
          : new Error(`Migration ${name} failed: ${describeError(error)}`);
      });
    await sql`insert into migrations (name, checksum) values (${name}, ${checksum})`.execute(tx);
    log.info({ migration: name }, "migration applied");
  });
}
