import { setTimeout as sleep } from "node:timers/promises";
import { log } from "@waybill/telemetry";
import pg from "pg";
import type { Migration } from "./files.ts";
import { recordProgress } from "./history.ts";

/** A statement that waits for a table's lock makes every query on that table wait behind it. */
const LOCK_TIMEOUT = "1s";
const LOCK_TRIES = 30;
const PAUSE_MS = 1000;

const INDEX_NAME =
  /^\s*create\s+(?:unique\s+)?index\s+concurrently\s+(?:if\s+not\s+exists\s+)?("[^"]+"|\w+)\s+on\b/im;

export async function apply(
  client: pg.Client,
  migration: Migration,
  position: string | null,
): Promise<void> {
  switch (migration.kind) {
    case "transaction":
      return inTransaction(client, migration, async () => {
        await client.query(migration.text);
        await recordProgress(client, migration, null);
      });
    case "concurrent":
      return applyConcurrently(client, migration);
    case "backfill":
      return backfill(client, migration, position);
  }
}

/** One statement, outside any transaction. It waits for older transactions, and blocks no writer. */
async function applyConcurrently(client: pg.Client, migration: Migration): Promise<void> {
  const name = INDEX_NAME.exec(migration.text)?.[1];
  const { rows } = await client.query<{ valid: boolean }>(
    "select indisvalid as valid from pg_index where indexrelid = to_regclass($1)",
    [name],
  );
  // An interrupted build leaves an index that is never used, which IF NOT EXISTS would take for done.
  if (rows[0]?.valid === false) await client.query(`drop index concurrently ${name}`);
  if (!rows[0]?.valid) await client.query(migration.text);
  await recordProgress(client, migration, null);
}

/**
 * The statement does one batch after the position in $1, which starts out null, and returns the last
 * position that it covered, or null when it found nothing. Each batch commits with its position.
 */
async function backfill(
  client: pg.Client,
  migration: Migration,
  from: string | null,
): Promise<void> {
  // As text, so that a position of any type comes back exactly.
  const types = { getTypeParser: () => String } as pg.CustomTypesConfig;
  let position = from;
  do {
    position = await inTransaction(client, migration, async () => {
      const { fields, rows } = await client.query<[string | null]>({
        text: migration.text,
        values: [position],
        rowMode: "array",
        types,
      });
      const next = rows[0]?.[0] ?? null;
      if (fields.length !== 1 || rows.length > 1)
        throw new Error("a backfill must return one value: the last position of its batch");
      if (next !== null && next === position)
        throw new Error(`it does not get past the position ${position}`);
      await recordProgress(client, migration, next);
      return next;
    });
  } while (position !== null);
}

/** If a lock cannot be had at once, it lets the queries behind it through, and tries again. */
async function inTransaction<T>(
  client: pg.Client,
  { name }: Migration,
  work: () => Promise<T>,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      await client.query(
        `begin; set local lock_timeout = '${LOCK_TIMEOUT}'; set local idle_in_transaction_session_timeout = '10s'`,
      );
      const result = await work();
      await client.query("commit");
      return result;
    } catch (error) {
      await client.query("rollback").catch(() => {});
      const blocked =
        error instanceof pg.DatabaseError && (error.code === "55P03" || error.code === "40P01");
      if (!blocked || tries === LOCK_TRIES) throw error;
      if (tries === 1) log.warn({ migration: name }, "migration is waiting for a lock");
      await sleep(PAUSE_MS);
    }
  }
}
