import { coalesce, findContext, throwIfOver } from "@waybill/context";
import { type Database, type Executor, transactionOn } from "../database.ts";
import { openSession } from "./session.ts";
import { lockTimeoutFor, SHARING } from "./sharing.ts";
import { mergeStates, STATE, type State, type Transaction } from "./state.ts";

/**
 * Commits if `work` resolves in time. By then, all that it read or wrote is durable. It runs once, and
 * each of its reads sees its earlier writes. Inside it, query through `tx`: `db` would take a second
 * connection. Statements that it starts together, as in `Promise.all`, go in order in one round trip.
 *
 * Work that serves many should set a short `lockTimeoutMs`, so that one locked row does not hold them all up.
 */
export async function transaction<Tables, Result>(
  db: Database<Tables>,
  work: (tx: Transaction<Tables>) => Promise<Result>,
  { lockTimeoutMs }: { lockTimeoutMs?: number | undefined } = {},
): Promise<Result> {
  if (db.isTransaction) throw new Error("A transaction cannot begin another. Pass `tx` on.");
  const [context, state] = [findContext(), mergeStates([])];
  if (context) {
    context.signal.throwIfAborted();
    state.scopes.push(context);
  }
  await using session = openSession(db, state, lockTimeoutMs);
  const result = await work(Object.assign(transactionOn(db, session), { [STATE]: state }));
  if (session.hasBegun() || !state.mayShare || lockTimeoutMs !== undefined) {
    await session.commit();
  } else {
    await session[Symbol.asyncDispose]();
    await groupCommitOf(db)(state);
  }
  return result;
}

const groupCommits = new WeakMap<Executor, (state: State) => Promise<void>>();

/**
 * Transactions that have read nothing are only lists of rows to write, so those that end together are
 * written and committed as one. If that fails, the lists are tried again in halves.
 */
function groupCommitOf(db: Executor): (state: State) => Promise<void> {
  const commit =
    groupCommits.get(db) ??
    coalesce<State, void>(async (shares) => {
      const state = mergeStates(shares.map(({ input }) => input));
      state.scopes.forEach(throwIfOver);
      await using session = openSession(db, state, lockTimeoutFor(shares.length));
      await session.commit();
      return [];
    }, SHARING);
  groupCommits.set(db, commit);
  return commit;
}
