import { type CompiledQuery, type QueryResult, type RawBuilder, sql } from "kysely";
import { describeStatement, type Statement, tablesWrittenBy } from "../connection/statement.ts";
import type { Executor } from "../database.ts";
import {
  type AnyTransaction,
  type FinalWrite,
  openStateOf,
  type State,
  type Write,
} from "./state.ts";

/**
 * Turns a write of many rows into a function that takes one, and that costs no round trip: the rows go
 * with the transaction's next statement, which sees them, or with its commit. An error is thrown there.
 *
 * `write` is given the rows in order. They may be those of several transactions, and name a key twice.
 */
export function batchedWrite<Row>(write: Write<Row>): (tx: AnyTransaction, row: Row) => void {
  return (tx, row) => {
    const state = openStateOf(tx);
    state.writes.push({ write, row, turn: state.queriesStarted });
  };
}

/**
 * Its rows go with the next query that only reads, or with the commit: a query that writes passes them.
 *
 * @deprecated Use `batchedWrite`, which keeps its place, and lets transactions share a commit.
 */
export function deferred<Row>(write: Write<Row>): (tx: AnyTransaction, row: Row) => void {
  return (tx, row) => {
    const state = openStateOf(tx);
    state.writes.push({ write, row, turn: state.queriesStarted, afterOtherWrites: true });
    state.mayShare = false;
  };
}

/** For the packages' own queues, whose rows must be written after all of a transaction's locks are taken. */
export function finalWrite<Row, Result>(
  write: FinalWrite<Row, Result>,
): (tx: AnyTransaction, row: Row) => void {
  return (tx, row) => {
    const state = openStateOf(tx);
    state.finalWrites.push({ write, row, turn: state.queriesStarted });
  };
}

interface PlannedWrite {
  query: CompiledQuery;
  check?(result: QueryResult<unknown>): void;
  onCommit?(result: QueryResult<unknown>): void;
}

export interface StartedQuery {
  query: CompiledQuery;
  /** How many its transaction had started before it. */
  turn: number;
}

/** Takes out of `state` the writes that must go before the query `next`, or with none, all of them. */
export function takeWrites(state: State, db: Executor, next?: StartedQuery): PlannedWrite[] {
  function split<Queued extends { turn: number }>(
    queued: Queued[],
    isNeededBy: (text: string, each: Queued) => boolean,
  ): [due: Queued[], later: Queued[]] {
    if (!next) return [queued, []];
    const { due = [], later = [] } = Object.groupBy(queued, (each) =>
      each.turn <= next.turn && isNeededBy(next.query.sql, each) ? "due" : "later",
    );
    return [due, later];
  }

  const [writes, laterWrites] = split(
    state.writes,
    (text, { afterOtherWrites }) => !(afterOtherWrites && describeStatement(text).writes),
  );
  const [finals, laterFinals] = split(state.finalWrites, (text, { write }) =>
    text.includes(write.table),
  );
  const planned: PlannedWrite[] = compileWrites(writes, db).map((query) => ({ query }));
  for (const [write, same] of Map.groupBy(finals, (each) => each.write)) {
    const { statement, ...hooks } = write.prepare(rowsOf(same), db, !next);
    planned.push({ query: statement.compile(db), ...hooks });
  }
  [state.writes, state.finalWrites] = [laterWrites, laterFinals];
  return planned;
}

function rowsOf(entries: { row: unknown }[]): never[] {
  return entries.map(({ row }) => row as never);
}

/** As one statement, whose foreign keys are checked at its end. Writes that share a table go in turn. */
function compileWrites(writes: State["writes"], db: Executor): CompiledQuery[] {
  if (writes.length === 0) return [];
  const groups = [...Map.groupBy(writes, ({ write }) => write)];
  const query = asOneStatement(groups.map(([write, same]) => write(rowsOf(same)))).compile(db);
  if (groups.length === 1 || areIndependent(query.sql)) return [query];

  const runs: State["writes"][] = [];
  for (const entry of writes) {
    if (runs.at(-1)?.[0]?.write === entry.write) runs.at(-1)?.push(entry);
    else runs.push([entry]);
  }
  return runs.flatMap((run) => compileWrites(run, db));
}

function asOneStatement(groups: ReturnType<Write<never>>[]): RawBuilder<unknown> {
  const parts = groups.flatMap((statements, group) =>
    [statements]
      .flat()
      .map((each, index) => sql`${sql.raw(`write_${group}_${index}`)} as (${each})`),
  );
  return sql`with ${sql.join(parts)} select`;
}

const independent = new WeakMap<Statement, boolean>();

/** The parts of a statement do not see each other, so none may name a table that another writes. */
function areIndependent(text: string): boolean {
  const statement = describeStatement(text);
  const known = independent.get(statement);
  if (known !== undefined) return known;
  const parts = text.split(/\bwrite_\d+_0 as /);
  const result = parts.every((part, index) =>
    tablesWrittenBy(part).every((table) => {
      const mention = new RegExp(`\\b${table}\\b`, "i");
      return parts.every((other, at) => at === index || !mention.test(other));
    }),
  );
  independent.set(statement, result);
  return result;
}
