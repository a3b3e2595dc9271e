import type { TraceContext } from "@waybill/context";
import type { Executor } from "@waybill/database";
import { recordset } from "@waybill/database/batch";
import { type RawBuilder, sql } from "kysely";

export interface OutboxRow {
  id: string;
  aggregatetype: string;
  aggregateid: string;
  type: string;
  payload: Uint8Array;
  trail: TraceContext;
}

export interface InsertedRow {
  id: string;
  position: bigint;
  /** In epoch milliseconds. */
  created: number;
  leased: boolean;
}

export interface ClaimedRow extends OutboxRow {
  position: bigint;
  createdAt: Date;
  /** An earlier row with its topic and key has not been sent, so this one must not be either. */
  blocked?: boolean;
}

export interface SendResult
  extends Pick<ClaimedRow, "position" | "id" | "aggregatetype" | "aggregateid"> {
  /** Null once Kafka has it. */
  error: string | null;
}

const BATCH_ROWS = 500;
/** A batch stops once it has this much, which keeps a request under what a broker takes by default. */
const BATCH_BYTES = 256 * 1024;
/** Longer than a send may take. If it runs out all the same, the worst that happens is a repeat. */
const LEASE = sql.raw("interval '6s'");

/** For a row that is sent from memory. It is how long the row waits if its replica dies first. */
const FIRST_LEASE = sql.raw("interval '2s'");

export function fitsBatch(rows: OutboxRow[]): boolean {
  return rows.length <= BATCH_ROWS && bytesOf(rows) <= BATCH_BYTES;
}

function bytesOf(rows: OutboxRow[]): number {
  return rows.reduce((sum, { payload }) => sum + payload.length, 0);
}

/** Given the ids of rows that were `sent`, it leases each new row whose key has no other in the outbox. */
export function insertRows(rows: OutboxRow[], sent: string[] | undefined): RawBuilder<InsertedRow> {
  const fields = ["id", "aggregatetype", "aggregateid", "type", "payload", "trail"];
  const keys = sent ? rows.map(({ aggregateid }) => aggregateid) : [];
  return sql`
    insert into outbox (id, aggregatetype, aggregateid, type, payload, trail, due_at)
    select id, aggregatetype, aggregateid, type, payload, trail, case
      when ${!sent} or aggregatetype || ' ' || aggregateid in (select outbox_unsent_keys(${keys}, ${sent ?? []}))
        then 'epoch'
      else clock_timestamp() + ${FIRST_LEASE} end
    from ${recordset("outbox", rows, fields)}
    returning id, position, date_part('epoch', created_at) * 1000 as created, due_at <> 'epoch' as leased`;
}

/** The longer a row has waited, the longer until its next try, so a large backlog costs little. */
function nextTry(atLeastMs: number): RawBuilder<unknown> {
  return sql`now() + least(greatest((now() - created_at) / 5, ${sql.lit(atLeastMs)} * interval '1ms'), interval '15s')`;
}

/** How long until a row is due: 0 or less if one is now, and null if there is none. */
export async function msUntilDue(db: Executor): Promise<number | null> {
  const { rows } = await sql<{ ms: number | null }>`
    select extract(epoch from min(due_at) - now())::float8 * 1000 as ms from outbox`.execute(db);
  return rows[0]?.ms ?? null;
}

/**
 * Leases the rows that are due, new ones first, and puts off those that are blocked. With a synchronous
 * standby, this commit is what shows the rows to be durable. With none, losing it only repeats them.
 */
export async function claimRows(
  db: Executor,
  exceptIds: string[],
): Promise<{ rows: ClaimedRow[]; full: boolean }> {
  const { rows } = await sql<ClaimedRow>`
    with due as (
      select position, aggregatetype, aggregateid, length(payload) as bytes from outbox
      where due_at <= now() and id <> all(${exceptIds})
      order by due_at, position limit ${sql.lit(BATCH_ROWS)} for update skip locked
    ), batch as (
      select position, aggregatetype, aggregateid from (
        select position, aggregatetype, aggregateid, sum(bytes) over (order by position) - bytes as bytes_before
        from due
      ) as sized where bytes_before < ${BATCH_BYTES}
    ), left_out as materialized (
      select aggregatetype, aggregateid, min(position) as first from outbox
      where aggregateid = any(array(select aggregateid from batch))
        and position not in (select position from batch)
      group by aggregatetype, aggregateid
    ), behind as materialized (
      select position from batch join left_out using (aggregatetype, aggregateid) where first < position
    ), claimed as (
      update outbox
      set blocked = position in (table behind),
        due_at = case when position in (table behind) then ${nextTry(20)} else now() + ${LEASE} end
      where position = any(array(select position from batch))
      returning position, id, aggregatetype, aggregateid, type, payload, trail, created_at, blocked
    )
    select position, id, aggregatetype, aggregateid, type, payload, trail, created_at, blocked
    from claimed, set_config('client_min_messages', 'warning', true) as warn, set_config('synchronous_commit',
      case when current_setting('synchronous_standby_names') = '' then 'off'
        else replace(current_setting('synchronous_commit'), 'off', 'on') end, true) as wait
    order by position`.execute(db);
  return { rows, full: rows.length === BATCH_ROWS || bytesOf(rows) >= BATCH_BYTES };
}

/**
 * Deletes the rows that were sent, and makes due those that were blocked by them. It leaves and names any
 * that are locked. The id is compared too, since a failover that loses rows gives their positions out again.
 */
export async function deleteSent(
  db: Executor,
  sent: SendResult[],
): Promise<{ unblocked: boolean; locked: string[] }> {
  const { rows } = await sql<{ unblocked: boolean; locked: string[] }>`
    with sent as (
      select position, id from outbox
      where position = any(${sent.map(({ position }) => position)}) and id = any(${sent.map(({ id }) => id)})
    ), deleted as (
      delete from outbox where position = any(array(
        select position from outbox where position = any(array(select position from sent)) for update skip locked
      )) returning id
    ), unblocked as (
      update outbox set due_at = 'epoch', blocked = false where position = any(array(
        select position from outbox
        where blocked and aggregateid = any(${sent.map(({ aggregateid }) => aggregateid)})
          and aggregatetype || ' ' || aggregateid = any(${sent.map((row) => `${row.aggregatetype} ${row.aggregateid}`)})
          and position not in (select position from sent)
        for update skip locked
      )) returning position
    )
    select exists(table unblocked) as unblocked, array(select id from sent except table deleted)::text[] as locked
    from set_config('synchronous_commit', 'off', true)`.execute(db);
  return rows[0] ?? { unblocked: false, locked: [] };
}

export async function postponeFailed(db: Executor, failed: SendResult[]): Promise<void> {
  const errors = Object.fromEntries(failed.map(({ position, error }) => [position, error]));
  await sql`
    update outbox set due_at = ${nextTry(250)}, last_error = ${JSON.stringify(errors)}::jsonb ->> position::text
    from set_config('synchronous_commit', 'off', true)
    where position = any(array(
      select position from outbox where position = any(${failed.map(({ position }) => position)}) for update skip locked
    ))`.execute(db);
}
