import type { Project } from "./project.ts";
import type { Select } from "./stream/connections.ts";

export interface Activity {
  /** A saga, a message or a job is still on its way. */
  isBusy: boolean;
  deadLetters: number;
  /** Differs between two readings if anything happened in between. */
  mark: string;
}

interface Reading {
  isBusy: boolean;
  jobKeys: string[];
  deadLetters: bigint;
  mark: string;
}

/** More jobs than this count as work under way, whatever they are for. */
const MAX_JOBS = 10_000;

/** The count is for a transaction that commits after one that began later. */
const newest = (table: string, column: string): string => `
  (select concat_ws(' ', max(${column}), count(*)) from ${table}
   where ${column} between (select max(${column}) - interval '1 minute' from ${table}) and 'infinity')`;

// Reads only queues, the ends of indexes and the sagas that have not ended, so that its cost does not
// grow with what is stored.
const READING = `
  select open.working > 0 or exists (table outbox) or exists (table parked_messages) as "isBusy",
    array(select key from jobs limit ${MAX_JOBS + 1}) as "jobKeys",
    (select count(*) from dead_letters) as "deadLetters",
    concat_ws(' ', open.sagas, open.events,
      ${newest("inbox", "handled_at")}, ${newest("idempotency_keys", "expires_at")},
      (select max(last_value) from pg_sequences where sequencename = 'outbox_position_seq')) as mark
  from (
    select count(*) as sagas, sum(sequence) as events,
      count(*) filter (where condition not in ('WAITING', 'FLAGGED')) as working
    from sagas where condition is not null
  ) as open`;

const WAITING = "select id from sagas where condition = 'WAITING' and id::text = any($1)";

export async function readActivity(
  select: Select,
  { services, audits }: Project,
): Promise<Activity> {
  const ask = async <Row>(sql: string, values?: unknown[]): Promise<Row[]> =>
    (await Promise.all(services.map(({ database }) => select<Row>(database, sql, values)))).flat();
  const readings = await ask<Reading>(READING);

  /** A participant may poll for as long as its saga waits, which can be days. */
  async function hasJobsUnderWay(): Promise<boolean> {
    const keys = readings.flatMap(({ jobKeys }) => jobKeys);
    if (keys.length === 0 || keys.length > MAX_JOBS) return keys.length > 0;
    const waiting = new Set((await ask<{ id: string }>(WAITING, [keys])).map(({ id }) => id));
    return keys.some((key) => !waiting.has(key));
  }

  async function hasOwnWorkLeft(): Promise<boolean> {
    for (const { service, pending } of audits) {
      const database = services.find(({ name }) => name === service)?.database;
      if (pending && database && (await select(database, pending)).length > 0) return true;
    }
    return false;
  }

  return {
    isBusy:
      readings.some(({ isBusy }) => isBusy) ||
      (await hasJobsUnderWay()) ||
      (await hasOwnWorkLeft()),
    deadLetters: readings.reduce((sum, { deadLetters }) => sum + Number(deadLetters), 0),
    mark: readings.map(({ mark }) => mark).join(),
  };
}
