import { throwIfOver } from "@waybill/context";
import type { CompiledQuery, ConnectionProvider, QueryResult } from "kysely";
import { type Connection, mayCommitAtOnce } from "../connection/connection.ts";
import type { Executor } from "../database.ts";
import { announce } from "./hooks.ts";
import { refuseIfEnded, type State } from "./state.ts";
import { type StartedQuery, takeWrites } from "./writes.ts";

/** A transaction in Postgres. It takes a connection only once it has a statement to send. */
export interface Session extends ConnectionProvider, AsyncDisposable {
  hasBegun(): boolean;
  /** Also calls what waits for the commit. Disposing of a session that has not committed rolls it back. */
  commit(): Promise<void>;
}

export function openSession(
  db: Executor,
  state: State,
  lockTimeoutMs: number | undefined,
): Session {
  let opening: Promise<Connection> | undefined;
  let release: (() => Promise<unknown>) | undefined;
  let committed = false;
  /** Resolves once the writes that were sent have succeeded, even if a caller has swallowed their error. */
  let written: Promise<unknown> = Promise.resolve();

  function open(): Promise<Connection> {
    opening ??= new Promise((resolve, reject) => {
      const done = Promise.withResolvers<void>();
      const held = db.getExecutor().provideConnection(async (provided) => {
        const connection = provided as Connection;
        connection.begin({ lockTimeoutMs });
        release = async () => {
          if (!committed) await connection.rollback();
          done.resolve();
          await held;
        };
        resolve(connection);
        await done.promise;
      });
      held.catch(reject);
    });
    return opening;
  }

  /** Sends the writes that are due, and then `next`. With none, all writes are due. */
  function send(connection: Connection, next?: StartedQuery) {
    const sent = Promise.withResolvers<unknown>();
    const hasWrites = state.writes.length + state.finalWrites.length > 0;
    if (hasWrites) {
      written = Promise.all([written, sent.promise]);
      written.catch(() => {});
    }
    try {
      const writes = takeWrites(state, db, next);
      const results = connection.queue([
        ...writes.map(({ query }) => query),
        ...(next ? [next.query] : []),
      ]);
      const checked = writes.map(async ({ check, onCommit }, index) => {
        const result = (await results[index]) as QueryResult<unknown>;
        check?.(result);
        if (onCommit) state.afterwards.unshift(() => onCommit(result));
      });
      sent.resolve(Promise.all(checked));
      return { result: results.at(-1), hasChecks: writes.some(({ check }) => check) };
    } catch (error) {
      if (hasWrites) sent.reject(error);
      throw error;
    }
  }

  return {
    hasBegun: () => opening !== undefined,

    async provideConnection(consumer) {
      refuseIfEnded(state);
      const turn = state.queriesStarted++;
      const connection = await open();
      return consumer({
        streamQuery: connection.streamQuery,
        async executeQuery<Row>(query: CompiledQuery) {
          refuseIfEnded(state);
          return send(connection, { query, turn }).result as Promise<QueryResult<Row>>;
        },
      });
    },

    async commit() {
      const connection = await open();
      state.ended = true;
      await written;
      const { hasChecks } = send(connection);
      if (hasChecks || !mayCommitAtOnce()) await written;
      state.scopes.forEach(throwIfOver);
      await Promise.all([written, connection.commit()]);
      committed = true;
      await release?.();
      for (const report of state.afterwards) report();
      announce(db, state.announcements);
    },

    async [Symbol.asyncDispose]() {
      state.ended = true;
      if (committed || !opening) return;
      await opening.catch(() => {});
      await release?.();
    },
  };
}
