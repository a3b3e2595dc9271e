import type { AnyTransaction, Executor } from "@waybill/database";
import { insertStatement } from "@waybill/database/batch";
import { sql } from "kysely";
import type { Received } from "../envelope.ts";

interface Parked {
  position: bigint;
  record: Received;
}

/** Keeps records in the database, so that their partition can move on while they wait. */
export async function parkMessages(
  db: Executor,
  messages: { record: Received; key: string }[],
  cause: string,
): Promise<void> {
  const rows = messages.map(({ record, key }) => ({ ...record, messageKey: key, cause }));
  await insertStatement("parked_messages", rows).execute(db);
}

/** The first message of each key, if it is due. Those that have failed least come first. */
export async function findDueParked(
  db: Executor,
  limit: number,
): Promise<{ due: Parked[]; any: boolean }> {
  const { rows } = await sql<Received & { position: bigint; isDue: boolean }>`
    select position, topic, partition::int, "offset", key, headers, payload, due_at <= now() as is_due
    from parked_messages
    where position in (select min(position) from parked_messages group by message_key)
    order by is_due desc, attempts, due_at limit ${sql.lit(limit)}`.execute(db);
  const due = rows.flatMap(({ position, isDue, ...record }) =>
    isDue ? [{ position, record }] : [],
  );
  return { due, any: rows.length > 0 };
}

/**
 * False if another replica has it, or has handled it. A rollback puts it back. After a failover, its
 * position may be another record's.
 */
export async function takeParked(
  tx: AnyTransaction,
  { position, record }: Parked,
): Promise<boolean> {
  const { numAffectedRows } = await sql`
    delete from parked_messages
    where position = (select position from parked_messages where position = ${position} for update skip locked)
      and topic = ${record.topic} and partition = ${record.partition} and "offset" = ${record.offset}`.execute(
    tx,
  );
  return numAffectedRows === 1n;
}

export async function postponeParked(db: Executor, position: bigint, cause: string): Promise<void> {
  await sql`
    update parked_messages
    set attempts = attempts + 1, cause = ${cause}, due_at = now() + least(attempts + 1, 10) * interval '200ms'
    where position = (select position from parked_messages where position = ${position} for update skip locked)`.execute(
    db,
  );
}
