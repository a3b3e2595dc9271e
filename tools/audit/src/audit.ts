import { setTimeout as sleep } from "node:timers/promises";
import { table } from "@waybill/stack";
import { findViolations, INVARIANTS, type Violation } from "./invariants.ts";
import { type Databases, readActivity, readBooks } from "./read.ts";

export interface Audit {
  /** If false, work was still under way, and a violation may be only that. */
  quiet: boolean;
  /** How many orders are in each state. */
  orders: Record<string, number>;
  /** Orders that wait for an operator. */
  flagged: string[];
  deadLetters: number;
  violations: Violation[];
}

export interface AuditOptions {
  /** How long to wait for the system to go quiet. */
  waitMs: number;
  /** Ids that clients were given, beyond those that stored answers still hold. */
  acknowledged?: string[];
  signal?: AbortSignal;
}

const POLL_MS = 500;

/** Databases share no snapshot, so the books count only if nothing moved while they were read. */
export async function audit(
  databases: Databases,
  { waitMs, acknowledged = [], signal }: AuditOptions,
): Promise<Audit> {
  for (const limit = Date.now() + waitMs; ; await sleep(POLL_MS, undefined, { signal })) {
    const before = await readActivity(databases);
    const lastChance = Date.now() >= limit;
    if (before.unfinished > 0 && !lastChance) continue;

    const books = await readBooks(databases);
    // Long enough for a message that is in Kafka, where no table shows it, to arrive.
    await sleep(POLL_MS, undefined, { signal });
    const quiet = before.unfinished === 0 && (await readActivity(databases)).mark === before.mark;
    if (!quiet && !lastChance) continue;

    const byState = Map.groupBy(books.orders, ({ state }) => state);
    return {
      quiet,
      orders: Object.fromEntries([...byState].map(([state, orders]) => [state, orders.length])),
      flagged: books.orders.filter(({ flag }) => flag !== null).map(({ id }) => id),
      deadLetters: before.deadLetters,
      violations: findViolations({
        ...books,
        acknowledged: books.acknowledged.concat(acknowledged),
      }),
    };
  }
}

export function hasPassed({ quiet, violations }: Audit): boolean {
  return quiet && violations.length === 0;
}

export function describeAudit({ quiet, orders, flagged, deadLetters, violations }: Audit): string {
  const states = Object.entries(orders).map(([state, count]) => `${count} ${state}`);
  const summary = INVARIANTS.map(({ claim }, index) => [
    `${index + 1}. ${claim}`,
    violations.filter(({ invariant }) => invariant === index + 1).length,
  ]);
  const details = violations.map(({ invariant, subject, problem }) => [
    invariant,
    subject,
    problem,
  ]);
  return [
    `Orders: ${states.sort().join(", ") || "none"}`,
    table(["Invariant", "Violations"], summary),
    violations.length > 0 && table(["Invariant", "Subject", "Problem"], details),
    flagged.length > 0 && `Flagged for an operator (see \`ops stuck\`): ${flagged.join(", ")}`,
    deadLetters > 0 && `Dead letters (see \`ops dead-letters\`): ${deadLetters}`,
    !quiet &&
      "The system did not go quiet, so some of this may be work in progress. Stop the traffic, or raise --wait.",
  ]
    .filter(Boolean)
    .join("\n\n");
}
