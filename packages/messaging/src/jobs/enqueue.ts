import { currentContext } from "@waybill/context";
import type { AnyTransaction, Executor } from "@waybill/database";
import { latestBy } from "@waybill/database/batch";
import { finalWrite } from "@waybill/database/runtime";
import { type ClaimedJob, insertJobs, type Lease, type NewJob } from "./queue.ts";

/** This process's worker for one kind, as a transaction that enqueues sees it. */
export interface LocalWorker {
  /** Its lease, if it could start jobs with these keys at once. */
  offer(keys: string[]): Lease | undefined;
  /** A job that is committed, and leased to it. */
  take(job: ClaimedJob): void;
  /** Says that a job was committed which it has to claim. */
  wake(): void;
}

/** By kind. */
export const localWorkers = new WeakMap<Executor, Map<string, LocalWorker>>();

const nameOf = ({ kind, key }: Pick<NewJob, "kind" | "key">): string => `${kind}\0${key}`;

const add = finalWrite<NewJob, { kind: string; key: string; added: boolean }>({
  table: "jobs",
  prepare(all, db, isLast) {
    const jobs = [...Map.groupBy(latestBy(all, nameOf), ({ kind }) => kind)].flatMap(
      ([kind, same]) => {
        const lease = isLast ? workerOf(kind)?.offer(same.map(({ key }) => key)) : undefined;
        return same.map((job) => ({ ...job, lease }));
      },
    );
    function workerOf(kind: string): LocalWorker | undefined {
      return localWorkers.get(db)?.get(kind);
    }
    return {
      statement: insertJobs(jobs),
      onCommit({ rows }) {
        const added = new Set(rows.filter((row) => row.added).map(nameOf));
        for (const { lease, ...job } of jobs) {
          if (lease && added.has(nameOf(job)))
            workerOf(job.kind)?.take({ ...job, generation: 1, attempts: 1 });
          else workerOf(job.kind)?.wake();
        }
      },
    };
  },
});

/**
 * Has the worker for `kind` run with `key` at least once after the transaction commits. A job holds
 * no data: its key names the row to act on. Several enqueues of one key may share a run.
 *
 * `owner` is whom the work is for, by default the caller. Owners share a worker equally.
 */
export function enqueue(
  tx: AnyTransaction,
  kind: string,
  key: string,
  owner: string = currentContext().caller?.id ?? "",
): void {
  add(tx, { kind, key, owner, trail: currentContext().trail });
}
