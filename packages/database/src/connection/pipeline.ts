import pg from "pg";

export interface WireQuery {
  text: string;
  /** As `toWire` gives them. */
  values: (string | Buffer | null)[];
  /** The name to prepare it under, if it is to be prepared. */
  name: string | undefined;
  /** Its rows are not wanted. */
  silent?: boolean;
}

/** What pg has and does not declare. */
interface ResultBuilder extends pg.QueryResult {
  addFields(fields: unknown): void;
  parseRow(fields: unknown): pg.QueryResultRow;
  addCommandComplete(message: unknown): void;
}

/** Writes a parameter as pg does. Throws a TypeError for one that it cannot write. */
export const toWire: (value: unknown) => string | Buffer | null = Reflect.get(
  pg,
  "utils",
).prepareValue;

const preparedOn = new WeakMap<pg.Client, Set<string>>();

export function isPrepared(client: pg.Client, name: string): boolean {
  return preparedOn.get(client)?.has(name) ?? false;
}

/**
 * Runs statements in turn, in one round trip, and adds each one's result to `results`. After one
 * fails, the server skips the rest. pg's own pipeline mode would run them: a statement behind a
 * cancelled BEGIN would then commit by itself.
 */
export function runPipeline(
  client: pg.Client,
  queries: WireQuery[],
  results: pg.QueryResult[],
): Promise<void> {
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const prepared = preparedOn.get(client) ?? new Set();
  preparedOn.set(client, prepared);
  // A client has the type parsers of its pool.
  const newResult = () => new pg.Result("", client as never) as ResultBuilder;
  let current = newResult();
  let unreadable: unknown;

  function submit(connection: pg.Connection): void {
    connection.stream.cork();
    for (const { text, values, name = "", silent } of queries) {
      if (!prepared.has(name)) {
        // An earlier try may have prepared it, and then failed.
        if (name) connection.close({ type: "S", name }, true);
        connection.parse({ text, name, types: [] }, true);
      }
      connection.bind({ statement: name, values }, true);
      if (!silent) connection.describe({ type: "P" }, true);
      connection.execute(null, true);
    }
    connection.sync();
    connection.stream.uncork();
  }

  function finishOne(): void {
    const name = queries[results.length]?.name;
    if (name) prepared.add(name);
    results.push(current);
    current = newResult();
  }

  client.query({
    submit,
    handleRowDescription: ({ fields }: { fields: unknown }) => current.addFields(fields),
    handleDataRow({ fields }: { fields: unknown }) {
      try {
        if (!queries[results.length]?.silent) current.rows.push(current.parseRow(fields));
      } catch (error) {
        unreadable ??= error;
      }
    },
    handleCommandComplete(message: unknown) {
      current.addCommandComplete(message);
      if (!unreadable) finishOne();
    },
    handleEmptyQuery: finishOne,
    handleError: reject,
    handleReadyForQuery: () => (unreadable ? reject(unreadable) : resolve()),
  });
  return promise;
}
