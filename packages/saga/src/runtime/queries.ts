import type { Executor } from "@waybill/database";
import { sql } from "kysely";
import type { Condition } from "../saga.ts";
import { type StoredSaga, selectSagas } from "./store.ts";

export interface SagaFilter {
  open?: boolean;
  stuck?: boolean;
  /** The last 8 characters of an id. */
  shortId?: string | undefined;
}

/** Sagas of one kind, highest id first, from below `from`. */
export function listSagas<Data>(
  db: Executor,
  name: string,
  { open, stuck, shortId }: SagaFilter,
  { from, limit }: { from: string | undefined; limit: number },
): Promise<StoredSaga<Data>[]> {
  const conditions = [
    sql`name = ${name}`,
    (open || stuck) && sql`condition is not null`,
    stuck && sql`condition in ('RESENDING', 'FLAGGED')`,
    shortId && sql`right(id::text, 8) = ${shortId}`,
    from && sql`id < ${from}`,
  ].filter(Boolean);
  return selectSagas(
    db,
    sql`where ${sql.join(conditions, sql` and `)} order by id desc limit ${limit}`,
  );
}

export async function countOpenSagas(
  db: Executor,
  name: string,
): Promise<Record<Condition, number>> {
  const { rows } = await sql<{ condition: Condition; count: number }>`
    select condition, count(*)::int from sagas
    where name = ${name} and condition is not null group by condition`.execute(db);
  const counts = { WORKING: 0, WAITING: 0, RESENDING: 0, FLAGGED: 0 };
  for (const { condition, count } of rows) counts[condition] = count;
  return counts;
}

/** How many sagas each caller has that are neither waiting nor flagged. It counts no more than `upTo` in all. */
export async function countBusySagas(
  db: Executor,
  name: string,
  upTo: number,
): Promise<Map<string, number>> {
  const { rows } = await sql<{ caller: string; count: number }>`
    select coalesce(split_part(started_by, ':', 2), '') as caller, count(*)::int from (
      select started_by from sagas
      where name = ${name} and condition in ('WORKING', 'RESENDING') order by id limit ${upTo}
    ) as busy group by 1`.execute(db);
  return new Map(rows.map(({ caller, count }) => [caller, count]));
}
