import type { Context } from "@waybill/context";
import {
  durationHistogram,
  errorTypeOf,
  isSampled,
  log,
  observe,
  secondsSince,
  startSpan,
} from "@waybill/telemetry";
import type pg from "pg";
import type { Statement } from "./statement.ts";

const duration = durationHistogram("db.client.operation.duration", "Round trips to Postgres");

const SLOW_SECONDS = 1;

/** Starts the clock on statements that go together. Call the result once, with the error if one failed. */
export function observeRoundTrip(
  database: string,
  queries: { text: string; statement: Statement }[],
  context: Context | undefined,
): (error?: unknown) => void {
  const startedAt = performance.now();
  const shown = queries.filter(({ statement }) => statement.summary);
  const summary = [...new Set(shown.map(({ statement }) => statement.summary))].join(", ");
  const text = (): string => shown.map((query) => query.text).join("; ");
  const attributes = {
    "db.system.name": "postgresql",
    "db.namespace": database,
    "db.query.summary": summary,
  };
  // A batch's statement shows in the trace of each message that waited for it. Values travel as
  // parameters, so the text holds nobody's data.
  const spans = (context?.batch ?? (context ? [context.trail] : []))
    .filter(isSampled)
    .map((trail) =>
      startSpan(summary, trail, {
        kind: "client",
        attributes: { ...attributes, "db.query.text": text() },
      }),
    );

  return (error) => {
    const [seconds, errorType] = [
      secondsSince(startedAt),
      error === undefined ? undefined : errorTypeOf(error),
    ];
    duration.record(seconds, errorType ? { ...attributes, "error.type": errorType } : attributes);
    for (const span of spans) span.end(errorType);
    if (seconds >= SLOW_SECONDS)
      log.warn(
        { ms: Math.round(seconds * 1000), sql: text().replace(/\s+/g, " ").slice(0, 500) },
        "slow statement",
      );
  };
}

const pools = new Map<pg.Pool, string>();

observe(
  {
    "db.client.connection.count": { description: "Open connections" },
    "db.client.connection.max": { description: "The pool's size" },
    "db.client.connection.pending_requests": {
      description: "Queries that are waiting for a connection",
    },
  },
  (report) => {
    for (const [pool, name] of pools) {
      const own = { "db.client.connection.pool.name": name };
      report["db.client.connection.count"](pool.idleCount, {
        ...own,
        "db.client.connection.state": "idle",
      });
      report["db.client.connection.count"](pool.totalCount - pool.idleCount, {
        ...own,
        "db.client.connection.state": "used",
      });
      report["db.client.connection.max"](pool.options.max, own);
      report["db.client.connection.pending_requests"](pool.waitingCount, own);
    }
  },
);

/** Reports a pool until the result is called. */
export function observePool(pool: pg.Pool, name: string): () => void {
  pools.set(pool, name);
  return () => pools.delete(pool);
}
