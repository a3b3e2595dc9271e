import type { TraceContext } from "@waybill/context";
import type { AnyTransaction, Executor } from "@waybill/database";
import { batchedWrite, insertStatement, updateStatement } from "@waybill/database/batch";
import type { Migrations } from "@waybill/database/runtime";
import { type RawBuilder, sql } from "kysely";
import { conditionOf, deadlineOf, type Saga } from "../saga.ts";
import { fromStored, toStored } from "./stored-value.ts";

export const sagaMigrations: Migrations = {
  owner: "saga",
  folder: new URL("../migrations/", import.meta.url),
};

export interface StoredSaga<Data> extends Saga<Data> {
  /** Its definition's name. */
  name: string;
  /** What its definition's `state` gives. */
  state: string;
  /** The number of its latest history entry. */
  sequence: number;
  startedBy: string | null;
  idempotencyKey: string | null;
  trail: TraceContext;
  createdAt: Date;
  updatedAt: Date;
}

export interface HistoryEntry {
  sequence: number;
  type: string;
  step: string;
  state: string;
  sent: string[];
  detail: string;
  actor: string;
  createdAt: Date;
}

/** `rest` is what follows `from sagas`. */
export async function selectSagas<Data>(
  db: Executor,
  rest: RawBuilder<unknown>,
): Promise<StoredSaga<Data>[]> {
  const { rows } = await sql<StoredSaga<unknown>>`
    select name, id, status, state, reason, steps, early_replies, data, sequence, started_by,
      idempotency_key, trail, created_at, updated_at
    from sagas ${rest}`.execute(db);
  return rows.map((row) => ({ ...row, data: fromStored(row.data) as Data }));
}

/** In the order of their ids, so that two batches cannot deadlock. */
export function lockSagas<Data>(
  tx: AnyTransaction,
  name: string,
  ids: string[],
): Promise<StoredSaga<Data>[]> {
  return selectSagas(
    tx,
    sql`where name = ${name} and id = any(${ids}) order by id for no key update`,
  );
}

/** Skips sagas that are locked: whoever holds one may be about to answer it. */
export function lockOverdueSagas<Data>(
  tx: AnyTransaction,
  name: string,
  ids: readonly string[],
): Promise<StoredSaga<Data>[]> {
  return selectSagas(
    tx,
    sql`where name = ${name} and id = any(${ids}) and deadline <= ${new Date()} for no key update skip locked`,
  );
}

export async function findOverdueIds(
  db: Executor,
  name: string,
  except: string[],
  limit: number,
): Promise<string[]> {
  const { rows } = await sql<{ id: string }>`
    select id from sagas where name = ${name} and deadline <= ${new Date()} and id <> all(${except})
    order by deadline limit ${sql.lit(limit)}`.execute(db);
  return rows.map(({ id }) => id);
}

interface Write {
  saga: StoredSaga<unknown>;
  /** In its stored form. Absent if this event left it as it was. */
  data?: unknown;
}

const CHANGING = [
  "status",
  "state",
  "reason",
  "steps",
  "earlyReplies",
  "condition",
  "deadline",
  "sequence",
  "updatedAt",
] as const;

const saveRow = batchedWrite<Write>((writes) => {
  const rows = [...Map.groupBy(writes, ({ saga }) => saga.id).values()].map((versions) => {
    const { saga } = versions.at(-1) as Write;
    const data = versions.findLast((version) => version.data !== undefined)?.data;
    const row = { ...saga, data, condition: conditionOf(saga), deadline: deadlineOf(saga) };
    return { row, isNew: versions[0]?.saga.sequence === 1 };
  });
  const started = rows.filter(({ isNew }) => isNew).map(({ row }) => row);
  const changed = rows.filter(({ isNew }) => !isNew).map(({ row }) => row);
  const columns = { key: ["name", "id"], update: CHANGING, updateIfGiven: ["data"] } as const;
  return [
    ...(started.length > 0 ? [insertStatement("sagas", started)] : []),
    ...(changed.length > 0 ? [updateStatement("sagas", changed, columns)] : []),
  ];
});

const appendHistory = batchedWrite<HistoryEntry & { sagaName: string; sagaId: string }>((entries) =>
  insertStatement("sagaHistory", entries),
);

export function saveSaga(
  tx: AnyTransaction,
  {
    saga,
    before,
    entry,
  }: { saga: StoredSaga<unknown>; before: StoredSaga<unknown> | undefined; entry: HistoryEntry },
): void {
  saveRow(tx, {
    saga,
    data: before && before.data === saga.data ? undefined : toStored(saga.data),
  });
  appendHistory(tx, { sagaName: saga.name, sagaId: saga.id, ...entry });
}

/** The entries numbered above `after`, up to `upTo`. */
export async function listHistory(
  db: Executor,
  name: string,
  id: string,
  { after = 0, upTo = 2 ** 31 - 1 } = {},
): Promise<HistoryEntry[]> {
  const { rows } = await sql<HistoryEntry>`
    select sequence, type, step, state, sent, detail, actor, created_at from saga_history
    where saga_id = ${id} and saga_name = ${name} and sequence > ${after} and sequence <= ${upTo}
    order by sequence`.execute(db);
  return rows;
}

/** Shows a saga as stuck without running any code of its definition. It keeps its deadlines. */
export async function flagOverdue(
  db: Executor,
  name: string,
  id: string,
  failure: string,
): Promise<void> {
  await sql`
    update sagas set condition = 'FLAGGED', steps = (
      select jsonb_object_agg(key, case
        when (value ->> 'deadline')::bigint <= ${Date.now()} then value || jsonb_build_object('failure', ${failure}::text)
        else value end)
      from jsonb_each(steps))
    where (name, id) in (
      select name, id from sagas where name = ${name} and id = ${id} and deadline <= ${new Date()}
      for no key update skip locked)`.execute(db);
}
