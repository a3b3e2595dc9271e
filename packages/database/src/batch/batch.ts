import { coalesce, runInContext } from "@waybill/context";
import type { Database } from "../database.ts";
import { lockTimeoutFor, SHARING } from "../transaction/sharing.ts";
import { STATE, type Transaction } from "../transaction/state.ts";
import { transaction } from "../transaction/transaction.ts";

/**
 * Has concurrent callers share one statement. `run` gets all their inputs, and gives each an output
 * in the same order. It starts after each of them has called, so none gets an older answer for it.
 */
export function batchedStatement<Input, Output>(
  run: (inputs: Input[]) => Promise<Output[]>,
): (input: Input) => Promise<Output> {
  return coalesce((shares) => run(shares.map(({ input }) => input)), SHARING);
}

/** Has concurrent look-ups by key share one query. Each gets the rows that have its key. */
export function batchedLookup<Row>(
  read: (keys: string[]) => Promise<Row[]>,
  keyOf: (row: Row) => string,
): (...keys: string[]) => Promise<Row[]> {
  const lookUp = batchedStatement(async (asked: string[][]) => {
    const found = Map.groupBy(await read([...new Set(asked.flat())]), keyOf);
    return asked.map((keys) => [...new Set(keys)].flatMap((key) => found.get(key) ?? []));
  });
  return (...keys) => lookUp(keys);
}

export interface Group<Input> {
  readonly inputs: readonly Input[];
  /** Visits the inputs in turn, so that what each one publishes or logs carries its own trace context. */
  map<Output>(visit: (input: Input) => Output): Output[];
}

/**
 * Has concurrent callers share a transaction that reads. Those that only write share one unasked. As
 * with a batch of messages: load with one query, apply with `map`, save with another.
 *
 * It commits only if every caller still waits. If it fails, it is halved until the one at fault stands
 * alone, so `work` may be run again and must touch nothing but `tx`. So it is when it has to wait for a
 * lock: only the caller who needs that lock goes on waiting. An outage fails them all.
 */
export function batchedTransaction<Tables, Input, Output>(
  db: Database<Tables>,
  work: (tx: Transaction<Tables>, group: Group<Input>) => Promise<Output[]>,
): (input: Input) => Promise<Output> {
  return coalesce(
    (shares) =>
      transaction(
        db,
        async (tx) => {
          const outputs = await work(tx, {
            inputs: shares.map(({ input }) => input),
            map: (visit) =>
              shares.map(({ input, context }) => runInContext(context, () => visit(input))),
          });
          for (const { context } of shares) tx[STATE].scopes.push(context);
          tx[STATE].mayShare = false;
          return outputs;
        },
        { lockTimeoutMs: lockTimeoutFor(shares.length) },
      ),
    SHARING,
  );
}
