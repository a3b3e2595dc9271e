// What a service's *.audit.ts and *.load.ts files export, for `audit:data` and `chaos`. Types only: a
// service may not import a tool, so these files are given what they need as arguments.

/** SQL whose rows have a column named `key`. It runs on the service's own database, unless it names another. */
export type Query = string | { database: string; sql: string; values?: unknown[] };

/** A *.audit.ts file exports one, as `audit`. */
export interface ServiceAudit {
  rules?: AuditRule<object>[];
  /** SQL that gives a row while the service has work left in a queue of its own. The audit waits for none. */
  pending?: string;
  /**
   * For a participant with `records` of its own, by its action's name, such as "HOLD_SLOT". `key` is the
   * saga's id. The other columns are `in_effect` and, if it has a confirm phase, `confirmed`.
   */
  participations?: Record<string, Query>;
  /** Ids that some saga must have, by what is known of them, such as "was acknowledged". */
  sagaIds?: Record<string, Query>;
  /** Sagas to count by state under a word of your own: `{ visits: "book-visit" }` adds "Visits: 3 BOOKED". */
  counts?: Record<string, string>;
}

/** Something that holds once the system is quiet. `Rows` gives the type of each query's rows. */
export interface AuditRule<Rows> {
  claim: string;
  /** The invariant that it is part of. Default: one of its own, numbered after the others. */
  invariant?: number;
  /** Rules that share this object share one pass over the rows. A `bigint` column arrives as one. */
  read: { [Name in keyof Rows]: Query | Query[] };
  /** Says what is wrong with one key, given its rows. Only these are in memory, so add up in SQL. */
  check(rows: { [Name in keyof Rows]: Rows[Name][] }): Iterable<string>;
}

/** A *.load.ts file exports one, as `load`. `saga` is the name of the saga that it starts. */
export type Load = RequestLoad | CustomLoad;

/** `chaos` sends the request as one of its users, and cancels some of the sagas as an admin. */
export interface RequestLoad {
  saga: string;
  /** Runs once, before any fault. */
  setup?(site: LoadSite): Promise<unknown>;
  /** The answer must hold the saga's id, as `id` or as the `id` of its only object. */
  request(random: Random): { route: string; body?: unknown };
  /** Runs after each start, as a person would who answers a `waitFor` step. `token` is the starter's. */
  followUp?(site: LoadSite, saga: { id: string; token: string }): Promise<unknown>;
}

export interface CustomLoad {
  /** Absent if it starts none. */
  saga?: string;
  /** With this, `chaos` adds no load of its own, so the traffic must have `pickRow` and `greed`. */
  ha?: HaTargets;
  /** Settings that the run needs, such as a wait short enough to expire in it. */
  settings?: Record<string, string>;
  /** Runs once, before any fault. */
  open(site: LoadSite): Promise<Traffic>;
}

export interface Traffic {
  /** What one user does. Draw before the first `await`, so that the seed alone decides it. */
  visit(random: Random, index: number): Promise<unknown>;
  /** Resolves once a new saga has gone through, which shows that the system has recovered. */
  probe?(): Promise<unknown>;
  /** Runs once the system is quiet. Calls `wrongAnswer` for each promise that was not kept. */
  check?(): Promise<unknown>;
  /** Lets `--topology ha` time the visits, and wait for them after a fault. */
  progress?: Progress;
  /** For the fault locked-row: a statement that locks one row that some visits need, and the row's name. */
  pickRow?(random: Random): { name: string; database: string; sql: string; values: unknown[] };
  /** For the fault greedy-caller: what one user sends hundreds of times. */
  greed?(random: Random, user: { id: string; token: string }): Greed;
}

/** Where `chaos --topology ha` strikes. */
export interface HaTargets {
  /** The links that a visit takes, as "service:dependency". Any other would flatter the share in time. */
  paths: string[];
  /** A topic that visits publish to, and do not wait for. */
  spareTopic: string;
  /** Databases that stand for an outside party, by the name that `paths` gives it. No failover touches them. */
  outside?: Record<string, string>;
  /** For the report. Default: "visits" and "done". */
  words?: { visits: string; done: string };
}

export interface Progress {
  /** The load adds to this as each visit begins. */
  attempts: Attempt[];
  /** When each visit went through, by its answer's id. Default: when it was answered. */
  readDone?(): Promise<Map<string, number>>;
  /** The ids of those that a system which has recovered would have finished. */
  readUnderWay?(): Promise<Set<string>>;
}

/** One visit as its user saw it. Times are in epoch milliseconds. */
export interface Attempt {
  firstTriedAt: number;
  /** A healthy system would see it through at once. */
  counts: boolean;
  /** The names of the rows that it needs, among those that `pickRow` gives. */
  rows?: string[];
  /** Absent while the user is still retrying. It has no id if it was refused. */
  answer?: { at: number; id: string | undefined };
}

export interface Greed {
  route: string;
  body: unknown;
  /** Given the ids in the answers, resolves once none of them is left to weigh on the next fault. */
  clear?(ids: string[]): Promise<unknown>;
}

export interface LoadSite {
  /** Access tokens. */
  users: string[];
  admin: string;
  /** There will be at least this many. */
  visits: number;
  /** Calls a route such as "POST /v1/users", and retries with the same key until it has an answer. */
  send<Body>(
    route: string,
    call: { token?: string; key?: string; body?: unknown },
  ): Promise<{ status: number; body: Body }>;
  /** Runs a statement on the database of this short name. It may fail during a fault. */
  query<Row>(database: string, sql: string, values?: unknown[]): Promise<Row[]>;
  /** For polling: waits longer as `since`, in epoch milliseconds, recedes. Throws once the run is over. */
  pause(since: number): Promise<void>;
  /** The audit then requires a saga with this id. */
  acknowledge(id: string): void;
  /** For an answer that no fault excuses. It fails the run. */
  wrongAnswer(description: string): void;
}

export interface Random {
  /** Both ends included. */
  between(min: number, max: number): number;
  chance(percent: number): boolean;
  pick<T>(items: readonly T[]): T;
  shuffle<T>(items: readonly T[]): T[];
}
