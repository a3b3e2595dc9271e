import type { AuditRule, Query } from "@waybill/saga/conventions";
import type { Select } from "./connections.ts";
import { type Cursor, openCursor, type PlacedQuery } from "./cursor.ts";
import { joinByKey } from "./join.ts";

/** With the database on which its queries run, unless they name another. */
export type Rule = AuditRule<object> & { database?: string };

export interface Findings {
  count: number;
  /** The first `MAX_LISTED`. */
  listed: { subject: string; problem: string }[];
}

/** No list in a report grows past this, so that neither does memory. */
export const MAX_LISTED = 100;

export function place(query: Query, database = ""): PlacedQuery {
  return typeof query === "string" ? { database, sql: query } : query;
}

/** Streams each rule's rows past it. */
export async function checkRules(select: Select, rules: Rule[]): Promise<Map<Rule, Findings>> {
  const findings = new Map<Rule, Findings>();
  for (const [read, sharing] of Map.groupBy(rules, (rule) => rule.read)) {
    const cursors: Record<string, Cursor[]> = {};
    for (const [name, queries] of Object.entries(read as Record<string, Query | Query[]>)) {
      cursors[name] = [];
      for (const query of [queries].flat())
        cursors[name].push(await openCursor(select, place(query, sharing[0]?.database)));
    }

    const checks = sharing.map((rule): [Rule, Findings] => [rule, { count: 0, listed: [] }]);
    await joinByKey(cursors, (subject, rows) => {
      for (const [rule, found] of checks)
        for (const problem of problemsOf(rule, rows))
          if (found.count++ < MAX_LISTED) found.listed.push({ subject, problem });
    });
    for (const [rule, found] of checks) findings.set(rule, found);
  }
  return findings;
}

/** Rows that a rule cannot read are a finding, and must not hide the others. */
function problemsOf(rule: Rule, rows: object): string[] {
  try {
    return [...rule.check(rows)];
  } catch (error) {
    return [`could not be checked: ${error}`];
  }
}
