import type { Sql } from "postgres";
import type { Cart } from "../cart.ts";

export interface Order {
  id: string;
  userId: string;
  cart: Cart;
}

export type Step = (order: Order) => Promise<void>;

export const POOL_SIZE = 16;

type Write = (sql: Sql, order: Order) => PromiseLike<unknown>;

/** The cart's products, locked in one order so that two checkouts cannot deadlock. */
const lockLines = (sql: Sql, cart: Cart) => sql`
  select sku, quantity from products
  join jsonb_to_recordset(${sql.json(cart)}) as line (sku text, quantity int) using (sku)
  where sku = any(${cart.map(({ sku }) => sku)}) order by sku for no key update of products`;

/**
 * The six business writes of a checkout, as Waybill makes them. Each is one prepared statement, and
 * safe to repeat, so it needs no transaction around it.
 */
export const WRITES: Record<string, Write> = {
  placeOrder: (sql, { id, userId, cart }) => sql`
    insert into orders (id, user_id, items, total_minor, state)
    select ${id}, ${userId}, ${sql.json(cart)}, sum(price_minor * quantity), 'PENDING' from products
    join jsonb_to_recordset(${sql.json(cart)}) as line (sku text, quantity int) using (sku)
    where sku = any(${cart.map(({ sku }) => sku)})
    on conflict do nothing`,

  reserveStock: (sql, { id, cart }) => sql`
    with fresh as (
      insert into reservations values (${id}, 'RESERVED', ${sql.json(cart)})
      on conflict do nothing returning 1
    ), line as (${lockLines(sql, cart)})
    update products set available = available - quantity, reserved = reserved + quantity
    from line, fresh where products.sku = line.sku`,

  openPayment: (sql, { id }) => sql`
    insert into payments select id, total_minor, 'PENDING' from orders where id = ${id}
    on conflict do nothing`,

  charge: (sql, { id }) => sql`
    with charged as (
      update payments set state = 'CHARGED' where order_id = ${id} and state = 'PENDING'
      returning order_id, amount_minor
    )
    insert into ledger table charged`,

  confirmOrder: (sql, { id }) => sql`update orders set state = 'CONFIRMED' where id = ${id}`,

  commitStock: (sql, { id, cart }) => sql`
    with fresh as (
      update reservations set state = 'SOLD' where order_id = ${id} and state = 'RESERVED' returning 1
    ), line as (${lockLines(sql, cart)})
    update products set reserved = reserved - quantity, sold = sold + quantity
    from line, fresh where products.sku = line.sku`,
};
