import type { TraceContext } from "@waybill/context";
import type { Executor } from "@waybill/database";
import { type RawBuilder, sql } from "kysely";

export interface Lease {
  kind: string;
  worker: string;
  ms: number;
}

export interface ClaimedJob {
  key: string;
  owner: string;
  trail: TraceContext;
  generation: number;
  attempts: number;
}

export interface JobResult {
  key: string;
  owner: string;
  generation: number;
  /** Null when the job is done. */
  againInMs: number | null;
  error: string | null;
}

export interface NewJob extends Pick<ClaimedJob, "key" | "owner" | "trail"> {
  kind: string;
}

/** Each kind and key may come once. A job with a lease gets it only if it is new, which the result says. */
export function insertJobs(
  jobs: (NewJob & { lease: Lease | undefined })[],
): RawBuilder<{ kind: string; key: string; added: boolean }> {
  const rows = jobs.map(({ lease, ...job }) => ({ ...job, worker: lease?.worker, ms: lease?.ms }));
  return sql`
    insert into jobs (kind, key, owner, trail, leased_by, leased_until, attempts)
    select kind, key, owner, trail, worker, coalesce(clock_timestamp() + ms * interval '1ms', '-infinity'),
      (worker is not null)::int
    from jsonb_to_recordset(${JSON.stringify(rows)})
      as job (kind text, key text, owner text, trail jsonb, worker uuid, ms float8)
    order by kind, key
    on conflict (kind, key) do update
      set generation = jobs.generation + 1, run_at = now(), attempts = 0, trail = excluded.trail
    returning kind, key, generation = 1 as added`;
}

/** How many of the oldest due jobs are looked at to find each owner's turn. */
const LOOK_AHEAD = 2000;

/**
 * Leases due jobs for the free ones of `slots`, taking the owners in turn. An owner gets an equal share
 * of the slots, which is all of them if it is alone. Where one holds more from before the others came,
 * its excess is not counted, so that they need not wait for it; twice `slots` is the most in all.
 */
export async function claimJobs(
  db: Executor,
  lease: Lease,
  held: Pick<ClaimedJob, "key" | "owner">[],
  slots: number,
  except: string[] = [],
): Promise<(ClaimedJob & { dueInAll: number })[]> {
  const { rows } = await sql<ClaimedJob & { dueInAll: number }>`
    with held as (
      select owner, count(*) as jobs from unnest(${held.map(({ owner }) => owner)}::text[]) as owner group by owner
    ), due as (
      select key, owner, run_at from jobs
      where kind collate "C" = ${lease.kind} and run_at <= now()
        and leased_until < now() and key <> all(${[...except, ...held.map(({ key }) => key)]})
      order by run_at limit ${sql.lit(LOOK_AHEAD)}
    ), fair as (
      select greatest(1, ${slots}::int / greatest(1, count(*))) as share
      from (select owner from held union select owner from due) as owners
    ), chosen as (
      select key from (
        select key, run_at, coalesce(jobs, 0) + row_number() over (partition by owner order by run_at) as turn
        from due left join held using (owner)
      ) as ranked
      where turn <= (table fair) order by turn, run_at
      limit greatest(0, least(
        ${slots} - (select coalesce(sum(least(jobs, (table fair))), 0) from held), ${2 * slots - held.length}))
    )
    update jobs
    set leased_by = ${lease.worker}, leased_until = now() + ${lease.ms} * interval '1ms', attempts = attempts + 1
    where kind = ${lease.kind} and key = any(array(
      select key from jobs
      where kind = ${lease.kind} and key = any(array(table chosen)) and run_at <= now() and leased_until < now()
      for update skip locked
    ))
    returning key, owner, trail, generation::int, attempts::int, (select count(*)::int from due) as due_in_all`.execute(
    db,
  );
  return rows;
}

export async function renewLeases(db: Executor, lease: Lease, keys: string[]): Promise<void> {
  await sql`
    update jobs set leased_until = now() + ${lease.ms} * interval '1ms'
    where kind = ${lease.kind} and key = any(array(${lockOwn(lease, keys)}))`.execute(db);
}

/**
 * Deletes the jobs that are done and frees the rest. A job enqueued again meanwhile is due at once.
 * Gives the keys of those whose rows were locked, and which are left for another try.
 */
export async function saveJobResults(
  db: Executor,
  lease: Lease,
  all: JobResult[],
): Promise<string[]> {
  const deleted = await deleteDone(db, lease, all);
  const results = all.filter(({ key }) => !deleted.has(key));
  if (results.length === 0) return [];
  const keys = results.map(({ key }) => key);
  const { numAffectedRows } = await sql`
    merge into jobs
    using (
      select key, generation, "againInMs" as again_ms, error
      from jsonb_to_recordset(${JSON.stringify(results)})
        as result (key text, generation bigint, "againInMs" float8, error text)
      where key = any(array(${lockOwn(lease, keys)}))
    ) as result on jobs.kind = ${lease.kind} and jobs.key = any(${keys}) and jobs.key = result.key
    when matched and jobs.generation = result.generation and result.again_ms is null then delete
    when matched then update set
      leased_by = null,
      leased_until = '-infinity',
      last_error = result.error,
      run_at = now() + (case when jobs.generation = result.generation then result.again_ms else 0 end) * interval '1ms'
  `.execute(db);
  if (numAffectedRows === BigInt(keys.length)) return [];
  const { rows } = await sql<{ key: string }>`${selectOwn(lease, keys)}`.execute(db);
  return rows.map(({ key }) => key);
}

/** The usual case, which needs no join. Gives the keys of the jobs that it deleted. */
async function deleteDone(db: Executor, lease: Lease, results: JobResult[]): Promise<Set<string>> {
  const keys = results.flatMap(({ key, generation, againInMs }) =>
    againInMs === null && generation === 1 ? [key] : [],
  );
  if (keys.length === 0) return new Set();
  const { rows } = await sql<{ key: string }>`
    delete from jobs where kind = ${lease.kind} and key = any(array(${lockOwn(lease, keys)})) and generation = 1
    returning key`.execute(db);
  return new Set(rows.map(({ key }) => key));
}

function selectOwn(lease: Lease, keys: string[]): RawBuilder<unknown> {
  return sql`
    select key from jobs where kind = ${lease.kind} and key = any(${keys}) and leased_by = ${lease.worker}`;
}

/** Without waiting, or one locked row would stop the whole worker. */
function lockOwn(lease: Lease, keys: string[]): RawBuilder<unknown> {
  return sql`${selectOwn(lease, keys)} for update skip locked`;
}
