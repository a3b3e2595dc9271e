import type { HistoryEntry } from "@waybill/saga";
import { sql } from "kysely";
import { type Db, type Order, type State, selectOrders } from "../store.ts";

export type NamedOrder = Order & { customerName: string | null };

export interface Filter {
  /** Undefined for everyone's. */
  userId: string | undefined;
  states: State[];
  from: Date | undefined;
  before: Date | undefined;
}

function selectNamed(db: Db) {
  return selectOrders(db).select((order) =>
    order
      .selectFrom("customers")
      .select("name")
      .whereRef("customers.userId", "=", "orders.userId")
      .as("customerName"),
  );
}

export function findOrder(db: Db, id: string): Promise<NamedOrder | undefined> {
  return selectNamed(db).where("id", "=", id).executeTakeFirst();
}

/** With the entries of its history that are numbered above `after`. */
export async function findOrderWithEvents(
  db: Db,
  id: string,
  after: number,
): Promise<(NamedOrder & { events: HistoryEntry[] }) | undefined> {
  const history = sql<HistoryEntry[] | null>`(
    select json_agg(entry order by sequence) from (
      select sequence, type, step, state, sent, detail, actor, created_at as "createdAt" from saga_history
      where saga_id = orders.id and saga_name = 'checkout' and sequence > ${after}
    ) as entry)`;
  const order = await selectNamed(db)
    .select(history.as("events"))
    .where("id", "=", id)
    .executeTakeFirst();
  const events = order?.events?.map((each) => ({ ...each, createdAt: new Date(each.createdAt) }));
  return order && { ...order, events: events ?? [] };
}

/** Newest first. */
export function listOrders(
  db: Db,
  { userId, states, from, before }: Filter,
  beforeId: string | undefined,
  limit: number,
): Promise<NamedOrder[]> {
  let query = selectNamed(db).orderBy("id", "desc").limit(limit);
  if (userId) query = query.where("userId", "=", userId);
  if (states.length > 0) query = query.where("state", "in", states);
  // An id begins with its order's time, so the indexes on ids serve these too.
  if (from) query = query.where("id", ">=", firstIdAt(from));
  if (before) query = query.where("id", "<", firstIdAt(before));
  if (beforeId) query = query.where("id", "<", beforeId);
  return query.execute();
}

function firstIdAt(time: Date): string {
  return Math.max(time.getTime(), 0).toString(16).padStart(12, "0").padEnd(32, "0");
}

export function listStuckOrders(
  db: Db,
  afterId: string | undefined,
  limit: number,
): Promise<Order[]> {
  const query = selectOrders(db)
    .where(sql<boolean>`(flag is not null or resends > 0)`)
    .orderBy("id")
    .limit(limit);
  return (afterId ? query.where("id", ">", afterId) : query).execute();
}

export function countSagas(db: Db): Promise<Record<"open" | "flagged" | "resending", number>> {
  const count = (condition: string) =>
    sql<number>`(count(*) filter (where ${sql.raw(condition)}))::int`;
  return db
    .selectFrom("orders")
    .select([
      count("deadline is not null").as("open"),
      count("flag is not null").as("flagged"),
      count("flag is null and resends > 0").as("resending"),
    ])
    .where(sql<boolean>`deadline is not null or (flag is not null or resends > 0)`)
    .executeTakeFirstOrThrow();
}

/**
 * Orders that are undecided, or that timed out and are not reversed yet. Without the second kind, each
 * round of timeouts in a long outage would make room for as many orders again. Those that wait for
 * a shopper cost no work meanwhile, and are left out.
 */
export async function countBacklog(db: Db, upTo: number): Promise<Map<string, number>> {
  // In the index's order, which marks the entries of decided orders as dead for the next count.
  const { rows } = await sql<{ userId: string; count: number }>`
    select user_id, count(*)::int from (
      (select user_id from orders where state = 'PENDING' and not authenticating order by id limit ${upTo})
      union all
      (select user_id from orders where state = 'CANCELLING' and cancel_reason = 'TIMED_OUT' and flag is null
        order by id limit ${upTo})
    ) as backlog group by user_id`.execute(db);
  return new Map(rows.map(({ userId, count }) => [userId, count]));
}

/** The number of each order's latest event. */
export async function findSequences(db: Db, ids: string[]): Promise<Map<string, number>> {
  const rows = await db
    .selectFrom("orders")
    .select(["id", "sequence"])
    .where("id", "=", sql<string>`any(${ids})`)
    .execute();
  return new Map(rows.map(({ id, sequence }) => [id, sequence]));
}
