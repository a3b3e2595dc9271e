import { lockNames } from "@waybill/database";
import { subscribe } from "@waybill/messaging";
import { OrderStateChangedSchema } from "@waybill/proto/order/v1/messages_pb";
import { OrderStateSchema } from "@waybill/proto/order/v1/order_pb";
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

/** Moves each order from the state it was counted in to its new one. An older event moves nothing. */
export const orderStatistics = subscribe(
  [OrderStateChangedSchema],
  async (tx: Tx, { messages }) => {
    const events = messages.map(({ orderId, sequence, order }) => ({
      order_id: orderId,
      sequence,
      user_id: order?.userId,
      state: OrderStateSchema.value[order?.state ?? 0]?.localName,
      currency: order?.total?.currency,
      total_minor: String(order?.total?.amountMinor),
    }));
    await lockUsers(
      tx,
      events.map((event) => event.user_id ?? ""),
    );
    await sql`
    with latest as (
      select distinct on (order_id) order_id, user_id, sequence, state, currency, total_minor
      from jsonb_populate_recordset(null::counted_orders, ${JSON.stringify(events)})
      order by order_id, sequence desc
    ), counted_before as (
      select order_id, state from counted_orders where order_id = any(${messages.map(({ orderId }) => orderId)})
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
  },
);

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
 * figures until it commits, and an event that was still on its way is then too old to count twice.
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
