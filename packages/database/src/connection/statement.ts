import { ASK_STANDBY } from "../durability.ts";

export interface Statement {
  /** The name to prepare it under, if it is to be prepared. */
  name: string | undefined;
  /** Such as "INSERT users, INSERT outbox". It comes from our own SQL, so there are only so many. */
  summary: string;
  writes: boolean;
  /** Whether something follows a semicolon. */
  mayBeSeveral: boolean;
}

/**
 * Set for each transaction, because PgBouncer keeps no session settings. The timeouts make Postgres free
 * the locks of a process that froze or lost its network. With `synchronous_commit` off, a crash loses
 * what was acknowledged. Any other level is the operator's to choose.
 */
export const SET_LIMITS = `
  select set_config('lock_timeout', $1, true), set_config('statement_timeout', $2, true),
    set_config('idle_in_transaction_session_timeout', $2, true),
    set_config('client_min_messages', 'warning', true),
    case current_setting('synchronous_commit') when 'off' then set_config('synchronous_commit', 'on', true) end`;

const MAX_KNOWN = 500;

/** A prepared `select *` fails once a migration adds a column, so those are planned each time. */
const ALL_COLUMNS = /(select |returning |, |\.)\*/i;

const WRITE = /\b(insert|delete|merge)\s+(?:into|from)\s+"?(\w+)|(?:^|[()])\s*(update)\s+"?(\w+)/gi;

const known = new Map<string, Statement>();

export function describeStatement(sql: string): Statement {
  const found = known.get(sql);
  if (found) return found;
  const facts = {
    summary: summarize(sql),
    writes: sql.search(WRITE) >= 0,
    mayBeSeveral: /;\s*\S/.test(sql),
  };
  if (known.size >= MAX_KNOWN) return { name: undefined, ...facts };
  const statement = { name: ALL_COLUMNS.test(sql) ? undefined : `s${known.size}`, ...facts };
  known.set(sql, statement);
  return statement;
}

export function tablesWrittenBy(sql: string): string[] {
  return [...sql.matchAll(WRITE)].map((match) => match[2] ?? match[4] ?? "");
}

function summarize(sql: string): string {
  if (sql === SET_LIMITS || sql === ASK_STANDBY) return "";
  const actions = [...sql.matchAll(WRITE)].map((match) => match.slice(1).filter(Boolean));
  if (sql.includes("pg_advisory_xact_lock")) actions.unshift(["lock"]);
  if (actions.length === 0) actions.push([/\w+/.exec(sql)?.[0] ?? "", tableOf(sql) ?? ""]);
  return actions.map(([verb, table = ""]) => `${verb?.toUpperCase()} ${table}`.trim()).join(", ");
}

/** The table of the outermost query that has one. */
function tableOf(sql: string): string | undefined {
  const depthAt = (index: number): number =>
    sql.slice(0, index).split("(").length - sql.slice(0, index).split(")").length;
  return [...sql.matchAll(/\bfrom\s+"?(\w+)\b(?!\()/gi)]
    .sort((a, b) => depthAt(b.index) - depthAt(a.index))
    .at(-1)?.[1];
}
