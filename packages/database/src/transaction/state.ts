import type { Scope } from "@waybill/context";
import type { Transaction as KyselyTransaction, QueryResult, RawBuilder } from "kysely";
import type { Executor } from "../database.ts";

export const STATE = Symbol("transaction state");

/** A transaction on any set of tables. Only `transaction()` makes one. */
export type AnyTransaction = Executor & { readonly [STATE]: State };

export type Transaction<Tables> = KyselyTransaction<Tables> & AnyTransaction;

/** Gives the statements that write these rows, of which there is at least one. */
export type Write<Row> = (rows: Row[]) => RawBuilder<unknown> | RawBuilder<unknown>[];

/** A write that waits for the commit, unless a statement names its table before that. */
export interface FinalWrite<Row, Result> {
  table: string;
  /** `isLast` says that nothing but COMMIT follows. */
  prepare(
    rows: Row[],
    db: Executor,
    isLast: boolean,
  ): {
    statement: RawBuilder<Result>;
    /** Throws to roll the transaction back. */
    check?(result: QueryResult<Result>): void;
    /** Must not throw. */
    onCommit?(result: QueryResult<Result>): void;
  };
}

export interface QueuedRow<How> {
  write: How;
  row: unknown;
  /** How many queries its transaction had started by then. It must not overtake those. */
  turn: number;
  /** Set by `deferred`. */
  afterOtherWrites?: true;
}

/** All that a transaction has been asked for and has not sent to Postgres. */
export interface State {
  writes: QueuedRow<Write<never>>[];
  finalWrites: QueuedRow<FinalWrite<never, unknown>>[];
  queriesStarted: number;
  /** Whether those rows may be written together with other transactions'. */
  mayShare: boolean;
  ended: boolean;
  /** It commits only while all of these last. */
  scopes: Scope[];
  announcements: string[];
  afterwards: (() => void)[];
}

/** One state with all that these hold, in turn. With none, an empty one. */
export function mergeStates(states: State[]): State {
  return {
    writes: states.flatMap(({ writes }) => writes),
    finalWrites: states.flatMap(({ finalWrites }) => finalWrites),
    queriesStarted: 0,
    mayShare: true,
    ended: false,
    scopes: states.flatMap(({ scopes }) => scopes),
    announcements: states.flatMap(({ announcements }) => announcements),
    afterwards: states.flatMap(({ afterwards }) => afterwards),
  };
}

export function refuseIfEnded({ ended }: State): void {
  if (ended) throw new Error("The transaction has ended. Await all its work before it returns.");
}

/** The state of a transaction that can still be written to. */
export function openStateOf(tx: AnyTransaction): State {
  refuseIfEnded(tx[STATE]);
  return tx[STATE];
}
