import { type RawBuilder, sql } from "kysely";
import type { AnyTransaction } from "./state.ts";

/** Locks names until the transaction ends. They are taken in one order, so they cannot deadlock. */
export async function lockNames(tx: AnyTransaction, names: string[]): Promise<void> {
  await lockStatement(names).execute(tx);
}

/** As a subquery of one row. The statement around it does not see what committed while it waited. */
export function lockStatement(names: string[]): RawBuilder<unknown> {
  return sql`
    select count(pg_advisory_xact_lock(id))
    from (select distinct hashtextextended(name, 0) as id from unnest(${names}::text[]) as name order by 1) as ids`;
}
