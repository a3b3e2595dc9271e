import { findContext, throwIfOver } from "@waybill/context";
import type { CompiledQuery, DatabaseConnection, QueryResult, TransactionSettings } from "kysely";
import type pg from "pg";
import { ASK_STANDBY } from "../durability.ts";
import { sqlStateOf } from "../errors.ts";
import { requireWritable } from "./monitor.ts";
import { discardClient } from "./pool.ts";
import { createStatementQueue, type QueueOptions, type Request } from "./queue.ts";
import { describeStatement, SET_LIMITS } from "./statement.ts";

export interface Connection extends DatabaseConnection {
  /** BEGIN is sent with the transaction's first statement. */
  begin(settings: TransactionSettings & { lockTimeoutMs?: number | undefined }): void;
  /** Within a transaction, sends all of these, or throws and sends none. */
  queue(queries: CompiledQuery[]): Promise<QueryResult<unknown>>[];
  /** Resolves once the commit is as durable as the server was told to make it. It is never cancelled. */
  commit(): Promise<void>;
  rollback(): Promise<void>;
  release(): void;
}

interface ConnectionOptions extends QueueOptions {
  /** Asked as each transaction begins, with the timeout that it wants, if any. */
  lockTimeoutMs(wantedMs: number | undefined): number;
}

/**
 * Whether COMMIT may go in the round trip of the last writes. They can then no longer be cancelled, so
 * not for a caller, whose deadline must stop a write that waits for a lock.
 */
export function mayCommitAtOnce(): boolean {
  return findContext()?.retried === true;
}

/** A pooled client whose statements stop, on the server, when the context ends or time runs out. */
export function wrapClient(client: pg.PoolClient, options: ConnectionOptions): Connection {
  const { timeoutMs, lockTimeoutMs, health } = options;
  const statements = createStatementQueue(client, options);
  let inTransaction = false;
  let unsentBegin: Request[] = [];

  function add(requests: Request[]): Promise<pg.QueryResult>[] {
    const results = statements.add([...unsentBegin, ...requests]);
    // With no BEGIN, a later statement would commit by itself.
    for (const begun of results.splice(0, unsentBegin.length)) begun.catch(statements.breakOff);
    unsentBegin = [];
    return results;
  }

  function queue(queries: CompiledQuery[], commits?: "implicitly") {
    if (queries.length === 0) return [];
    const context = findContext();
    if (context) throwIfOver(context);
    const requests = queries.map(({ sql, parameters }) => ({
      text: sql,
      values: parameters,
      commits,
    }));
    return add(requests).map(async (result): Promise<QueryResult<unknown>> => {
      const { rows = [], rowCount } = await result;
      return { rows, numAffectedRows: BigInt(rowCount ?? 0) };
    });
  }

  const begin: Connection["begin"] = ({ isolationLevel, accessMode, lockTimeoutMs: wantedMs }) => {
    if (accessMode !== "read only") requireWritable(health);
    start(`${isolationLevel ?? "read committed"} ${accessMode ?? ""}`, wantedMs);
  };

  /** Not READ WRITE unless asked, since that would override an operator's freeze. */
  function start(mode: string, wantedMs?: number): void {
    unsentBegin = [
      { text: `begin isolation level ${mode}`, control: true },
      { text: SET_LIMITS, values: [lockTimeoutMs(wantedMs), timeoutMs], control: true },
    ];
    inTransaction = true;
  }

  async function commit(): Promise<void> {
    const swallowed = (): Error =>
      new Error(
        "The transaction was rolled back: one of its statements failed, and the error was swallowed.",
      );
    const sent = add([
      ...(health.replicated ? [{ text: ASK_STANDBY, control: true }] : []),
      { text: "commit", control: true, commits: "explicitly" },
    ]);
    const results = await Promise.all(sent).catch((error: unknown) =>
      Promise.reject(sqlStateOf(error) === "25P02" ? swallowed() : error),
    );
    if (results.at(-1)?.command !== "COMMIT") throw swallowed();
    inTransaction = false;
  }

  async function rollback(): Promise<void> {
    // If this fails the connection is closed, which rolls back too. The first error is the news.
    if (unsentBegin.length === 0 && !statements.isBroken())
      await Promise.all(add([{ text: "rollback", control: true }])).catch(statements.breakOff);
    [inTransaction, unsentBegin] = [false, []];
  }

  async function execute(query: CompiledQuery): Promise<unknown> {
    if (inTransaction) return queue([query])[0];
    const context = findContext();
    const { writes } = describeStatement(query.sql);
    if (writes) requireWritable(health);
    // A caller's deadline could cancel a lone write's commit, and a retry would find nothing left to do.
    const forCaller = writes && context !== undefined && context.deadline !== Infinity;
    if (!(context?.durableReads ? health.replicated : forCaller))
      return queue([query], writes ? "implicitly" : undefined)[0];
    try {
      start("read committed ");
      const [result] = queue([query]);
      if (!mayCommitAtOnce()) await result;
      return (await Promise.all([result, commit()]))[0];
    } catch (error) {
      await rollback();
      throw error;
    }
  }

  return {
    begin,
    queue,
    commit,
    rollback,
    executeQuery: <Row>(query: CompiledQuery) => execute(query) as Promise<QueryResult<Row>>,
    streamQuery() {
      throw new Error(
        "Streaming holds a connection for as long as its reader likes. Page instead.",
      );
    },
    release: () => (statements.isBroken() ? discardClient(client) : client.release()),
  };
}
