import { currentContext, findContext, runInContext, throwIfOver } from "@waybill/context";
import { type Transaction as KyselyTransaction, sql } from "kysely";
import type { Database, Executor } from "./database.ts";

const STATE = Symbol("transaction state");

type Write<Row> = (tx: AnyTransaction, rows: Row[]) => Promise<unknown>;

interface State {
  deferred: Map<Write<never>, unknown[]>;
  announcements: Set<string>;
  afterwards: (() => void)[];
}

/** A transaction on any set of tables. Only `transaction()` makes one. */
export type AnyTransaction = Executor & { readonly [STATE]: State };

export type Transaction<Tables> = KyselyTransaction<Tables> & AnyTransaction;

const listeners = new WeakMap<object, EventTarget>();

/** Commits if `work` resolves in time. Inside it, query through `tx`: `db` would take a second connection. */
export async function transaction<Tables, Result>(
  db: Database<Tables>,
  work: (tx: Transaction<Tables>) => Promise<Result>,
): Promise<Result> {
  const state: State = { deferred: new Map(), announcements: new Set(), afterwards: [] };
  const result = await db.transaction().execute(async (plain) => {
    const tx = Object.assign(plain, { [STATE]: state });
    const value = await work(tx);
    for (const [write, rows] of state.deferred) await write(tx, rows as never[]);
    const context = findContext();
    if (context) throwIfOver(context);
    return value;
  });
  for (const name of state.announcements) listeners.get(db)?.dispatchEvent(new Event(name));
  for (const report of state.afterwards) report();
  return result;
}

/**
 * Turns a write of many rows into a function that takes one. A transaction's rows are written
 * together, in the order given, just before it commits, so its own queries do not see them.
 */
export function deferred<Row>(write: Write<Row>): (tx: AnyTransaction, row: Row) => void {
  return (tx, row) => {
    const rows = tx[STATE].deferred.get(write);
    if (rows) rows.push(row);
    else tx[STATE].deferred.set(write, [row]);
  };
}

/** Calls this process's `onCommit` listeners for `name`, if the transaction commits. */
export function announce(tx: AnyTransaction, name: string): void {
  tx[STATE].announcements.add(name);
}

/** For logs and metrics, which must not tell of what was rolled back. A crash may lose the report. */
export function afterCommit(tx: AnyTransaction, report: () => void): void {
  const context = currentContext();
  tx[STATE].afterwards.push(() => runInContext(context, report));
}

export function onCommit(db: Executor, name: string, listener: () => void): void {
  if (!listeners.has(db)) listeners.set(db, new EventTarget());
  listeners.get(db)?.addEventListener(name, listener);
}

/** Locks names until the transaction ends. They are taken in one order, so they cannot deadlock. */
export async function lockNames(tx: AnyTransaction, names: string[]): Promise<void> {
  await sql`
    select count(pg_advisory_xact_lock(id))
    from (select distinct hashtextextended(name, 0) as id from unnest(${names}::text[]) as name order by 1) as ids
  `.execute(tx);
}
