import { lockNames, transaction } from "@waybill/database";
import type { Timer } from "@waybill/service";
import { sql } from "kysely";
import type { Db, State, Tx } from "../store.ts";

export interface Tally {
  state: State;
  currency: string;
  orders: number;
  /** A whole number in text. */
  totalMinor: string;
}

/** The projection and a rebuild take turns on a user. */
function lockUsers(tx: Tx, userIds: string[]): Promise<void> {
  return lockNames(
    tx,
    userIds.map((id) => `statistics of ${id}`),
  );
}

const MAX_CHANGES_PER_TURN = 500;

/** Brings the statistics up to date with the changes that a trigger has noted in `uncounted_orders`. */
export function countOrders(db: Db): Timer {
  return {
    name: "order statistics",
    intervalMs: 500,
    async run() {
      const { rows } = await sql<{ position: bigint; userId: string }>`
        select position, user_id from uncounted_orders
        order by position limit ${sql.lit(MAX_CHANGES_PER_TURN)}`.execute(db);
      if (rows.length === 0) return false;
      const [positions, userIds] = [rows.map((row) => row.position), rows.map((row) => row.userId)];
      await transaction(db, (tx) => Promise.all([lockUsers(tx, userIds), count(tx, positions)]));
      return rows.length === MAX_CHANGES_PER_TURN;
    },
  };
}

/** Moves each order from the state it was counted in to its new one. An older change moves nothing. */
async function count(tx: Tx, positions: bigint[]): Promise<void> {
  await sql`
    with changes as (
      delete from uncounted_orders where position = any(${positions})
      returning order_id, user_id, sequence, state, currency, total_minor
    ), latest as (
      select distinct on (order_id) order_id, user_id, sequence, state, currency, total_minor
      from changes order by order_id, sequence desc
    ), counted_before as (
      select order_id, state from counted_orders where order_id = any(array(select order_id from latest))
    ), moved as (
      insert into counted_orders (order_id, user_id, sequence, state, currency, total_minor) table latest
      on conflict (order_id) do update set sequence = excluded.sequence, state = excluded.state
      where counted_orders.sequence < excluded.sequence
      returning order_id, user_id, state, currency, total_minor
    )
    insert into order_statistics as tally (user_id, state, currency, orders, total_minor)
    select user_id, move.state, currency, sum(move.sign), sum(move.sign * total_minor::numeric)
    from moved left join counted_before using (order_id),
      lateral (values (moved.state, 1), (counted_before.state, -1)) as move (state, sign)
    where move.state is not null
    group by user_id, move.state, currency
    on conflict (user_id, state, currency) do update
      set orders = tally.orders + excluded.orders, total_minor = tally.total_minor + excluded.total_minor
  `.execute(tx);
}

export async function readTallies(db: Db, userId: string): Promise<Tally[]> {
  const { rows } = await sql<Tally>`
    select state, currency, orders, total_minor from order_statistics
    where user_id = ${userId} and orders > 0 order by currency`.execute(db);
  return rows;
}

export async function countByState(db: Db): Promise<Pick<Tally, "state" | "orders">[]> {
  const { rows } = await sql<Tally>`
    select state, sum(orders)::int as orders from order_statistics where orders > 0 group by state`.execute(
    db,
  );
  return rows;
}

/** Users who have orders or statistics, in the order of their ids. */
export async function listUserIds(
  db: Db,
  afterId: string | undefined,
  limit: number,
): Promise<string[]> {
  const from = (table: string) => sql`(
    select distinct user_id from ${sql.table(table)}
    where ${afterId ? sql`user_id > ${afterId}` : sql`true`} order by user_id limit ${limit})`;
  const { rows } = await sql<{
    userId: string;
  }>`${from("orders")} union ${from("order_statistics")} order by user_id limit ${limit}`.execute(
    db,
  );
  return rows.map(({ userId }) => userId);
}

/**
 * Counts these users' orders anew from the last entry in each one's history. Readers see the old
 * figures until it commits, and a change that was still uncounted is then too old to count twice.
 */
export async function rebuildTallies(tx: Tx, userIds: string[]): Promise<void> {
  await lockUsers(tx, userIds);
  await sql`delete from counted_orders where user_id = any(${userIds})`.execute(tx);
  await sql`delete from order_statistics where user_id = any(${userIds})`.execute(tx);
  await sql`
    with counted as (
      insert into counted_orders (order_id, user_id, sequence, state, currency, total_minor)
      select id, user_id, last.sequence, last.state, currency, total_minor
      from orders, lateral (
        select sequence, state from order_events where order_id = orders.id order by sequence desc limit 1
      ) as last
      where user_id = any(${userIds})
      returning user_id, state, currency, total_minor
    )
    insert into order_statistics (user_id, state, currency, orders, total_minor)
    select user_id, state, currency, count(*), sum(total_minor) from counted group by user_id, state, currency
  `.execute(tx);
}
