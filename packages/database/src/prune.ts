import { type RawBuilder, sql } from "kysely";
import type { Executor } from "./database.ts";

const BATCH_ROWS = 5000;

/** Deletes one batch of the rows that match, without waiting for locks. True if there may be more. */
export async function prune(
  db: Executor,
  table: string,
  condition: RawBuilder<unknown>,
): Promise<boolean> {
  const { numAffectedRows } = await sql`
    delete from ${sql.table(table)} where ctid = any(array(
      select ctid from ${sql.table(table)} where ${condition} limit ${sql.lit(BATCH_ROWS)} for update skip locked
    ))`.execute(db);
  return numAffectedRows === BigInt(BATCH_ROWS);
}
