import { type Context, findContext } from "@waybill/context";
import { describeError } from "@waybill/telemetry";
import type pg from "pg";
import { ConnectionError, sqlStateOf, WriteRefusedError } from "../errors.ts";
import type { Health } from "./monitor.ts";
import { observeRoundTrip } from "./observe.ts";
import { isPrepared, runPipeline, toWire, type WireQuery } from "./pipeline.ts";
import { send } from "./send.ts";
import { describeStatement, type Statement } from "./statement.ts";

export interface Request {
  text: string;
  values?: readonly unknown[];
  /** One of our own around a transaction. It is always prepared, and its rows are not read. */
  control?: boolean;
  /** A COMMIT, which is never cancelled, or a lone write, which commits by itself. */
  commits?: "explicitly" | "implicitly" | undefined;
}

/** Statements that are added in one turn of the event loop go in one round trip, in order. */
export interface StatementQueue {
  /** Adds all of them, or throws and adds none. If one fails, those that went with it and behind it do too. */
  add(requests: Request[]): Promise<pg.QueryResult>[];
  /** Whether the connection must not be used again. */
  isBroken(): boolean;
  breakOff(): void;
}

export interface QueueOptions {
  timeoutMs: number;
  prepare: boolean;
  health: Health;
  /** Called when the pool's other connections are likely to be stale too. */
  onStale(): void;
}

interface Queued extends WireQuery, Pick<Request, "commits"> {
  statement: Statement;
  context: Context | undefined;
  result: PromiseWithResolvers<pg.QueryResult>;
}

/** A statement that used to work, and whose prepared types no longer fit the table's. */
const STALE_PLAN = /^(0A000|42804|42846|42883)/;
/** The same, unless the value itself is at fault. */
const STALE_PARAMETER = /^(22003|22P02)/;
const NOT_PREPARED_HERE = /^(26000|42P05)/;

export function createStatementQueue(
  client: pg.PoolClient,
  { timeoutMs, prepare, health, onStale }: QueueOptions,
): StatementQueue {
  const queue: Queued[] = [];
  let [broken, draining] = [false, false];
  const breakOff = (): void => {
    broken = true;
  };

  /** Only the simple protocol takes several statements in one text, and it has no pipeline. */
  const isScript = ({ values, statement }: Queued): boolean =>
    values.length === 0 && statement.mayBeSeveral;

  async function drain(): Promise<void> {
    while (queue.length > 0) {
      const script = queue.findIndex(isScript);
      await sendTogether(queue.splice(0, script < 0 ? queue.length : Math.max(script, 1)));
    }
    draining = false;
  }

  async function sendTogether(batch: Queued[]): Promise<void> {
    const [first, last] = [batch[0] as Queued, batch.at(-1) as Queued];
    const commits = batch.findLast((each) => each.commits)?.commits;
    const cancellable = commits !== "explicitly";
    const limits = {
      // The server's own timeout must come first for the writes that go with a COMMIT.
      timeoutMs: !cancellable && batch.some(({ silent }) => !silent) ? 2 * timeoutMs : timeoutMs,
      cancellable,
      signal: cancellable && !last.silent ? last.context?.signal : undefined,
      abandonOn: commits ? [health.outage, health.stall] : [health.outage],
    };
    const results: pg.QueryResult[] = [];
    const roundTrip = isScript(first)
      ? async () => results.push(await client.query(first.text))
      : () => runPipeline(client, batch, results);
    const observed = observeRoundTrip(client.database ?? "", batch, last.context);
    try {
      if (broken) throw new ConnectionError("The database connection was lost.");
      for (const signal of [limits.signal, ...limits.abandonOn]) signal?.throwIfAborted();
      await send(client, roundTrip, limits, breakOff);
      observed();
      for (const [index, { result }] of batch.entries())
        result.resolve(results[index] as pg.QueryResult);
    } catch (thrown) {
      observed(thrown);
      const failed = Math.min(results.length, batch.length - 1);
      const name = batch[failed]?.name;
      const error = explain(thrown, name !== undefined && isPrepared(client, name));
      for (const [index, { result }] of batch.entries()) {
        if (index < failed) result.resolve(results[index] as pg.QueryResult);
        else result.reject(error);
      }
    }
  }

  /** Tells apart the errors that are about this connection, and that a new one may not get. */
  function explain(error: unknown, wasPrepared: boolean): unknown {
    const state = sqlStateOf(error);
    if (state === "25006") {
      breakOff();
      return new WriteRefusedError(`The database is read-only: ${describeError(error)}`);
    }
    if (NOT_PREPARED_HERE.test(state)) {
      breakOff();
      return new ConnectionError(
        `A connection pooler lost a prepared statement. Set DATABASE_PREPARE=false. (${describeError(error)})`,
      );
    }
    if (!wasPrepared || !(STALE_PLAN.test(state) || STALE_PARAMETER.test(state))) return error;
    onStale();
    return STALE_PLAN.test(state)
      ? new ConnectionError(`A table changed under a prepared statement: ${describeError(error)}`)
      : error;
  }

  return {
    add(requests) {
      const context = findContext();
      const added = requests.map(({ text, values = [], control, commits }): Queued => {
        const statement = describeStatement(text);
        return {
          text,
          values: values.map((value) => toWire(value)),
          name: prepare && (control || values.length > 0) ? statement.name : undefined,
          silent: control,
          commits,
          statement,
          context,
          result: Promise.withResolvers(),
        };
      });
      queue.push(...added);
      // That is after the promises of this turn have run, and so after all that they add.
      if (!draining) process.nextTick(drain);
      draining = true;
      return added.map(({ result }) => result.promise);
    },
    isBroken: () => broken,
    breakOff,
  };
}
