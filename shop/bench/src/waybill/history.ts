import { withPostgres } from "@waybill/stack";
import { PRICE_MINOR, SKUS } from "../cart.ts";
import type { Rig } from "./rig.ts";

/**
 * The same past orders in every database: $1 of them, by the shoppers in $2, one every 30 seconds from
 * the start of 2024. Each has its idempotency key and its inbox rows, as if it had been placed today.
 */
const PAST = `with past as (
  select (lpad(to_hex(ms), 12, '0') || '70008000' || left(md5(n::text), 12))::uuid as id,
    ($2::uuid[])[1 + n % cardinality($2::uuid[])] as user_id,
    to_timestamp(ms / 1000) as at,
    ${2 * PRICE_MINOR} as total,
    (select jsonb_agg(jsonb_build_object(
      'sku', 'BENCH-' || (n + line) % ${SKUS}, 'quantity', 1, 'name', 'Plain', 'unitPriceMinor', '${PRICE_MINOR}'
    )) from generate_series(0, 1) as line) as items
  from generate_series(1, $1::int) as n, lateral (select 1704067200000 + n * 30000::bigint as ms) as clock
)`;

/** As many inbox rows for each order as this. */
const received = (messages: number): string => `
  received as (
    insert into inbox (message_id, source)
    select left(id::text, 35) || n, '/past' from past, generate_series(1, ${messages}) as n
  )`;

const WRITES: Record<string, string> = {
  order: `, ${received(3)},
    keyed as (
      insert into idempotency_keys (owner, key, fingerprint, response, about_others, expires_at)
      select 'user:' || user_id, md5(id::text), sha256(uuid_send(id)), convert_to(items::text, 'UTF8'), false,
        now() + interval '1 day' from past
    ), placed as (
      insert into orders (id, user_id, items, currency, total_minor, payment_method, idempotency_key,
        tracking_number, carrier, state, awaiting, resends, reversal_round, sequence, saga_sequence, trail,
        created_at, updated_at)
      select id, user_id, items, 'USD', total, 'pm_card_visa', id, '', '', 'CONFIRMED', '{}', 0, 1, 4, 4,
        jsonb_build_object('x-correlation-id', id), at, at from past
    ), history as (
      insert into saga_history select 'checkout', id, sequence, type, step, state, sent::text[], '', '', at from past, (values
        (1, 'STARTED', '', 'PENDING', '{RESERVE_STOCK}'), (2, 'STOCK_RESERVED', 'reserve-stock', 'PENDING', '{CHARGE_PAYMENT}'),
        (3, 'PAYMENT_CHARGED', 'charge-payment', 'CONFIRMED', '{COMMIT_STOCK}'), (4, 'STOCK_COMMITTED', 'commit-stock', 'CONFIRMED', '{}')
      ) as event (sequence, type, step, state, sent)
    ), counted as (
      insert into counted_orders select id, user_id, 3, 'CONFIRMED', 'USD', total from past
    )
    insert into order_statistics
    select user_id, 'CONFIRMED', 'USD', count(*), sum(total) from past group by user_id`,
  inventory: `, ${received(2)},
    reserved as (insert into reservations select id, user_id, 'SOLD', items, '{}', at from past)
    update products set available = available - units, sold = sold + units
    from (select line ->> 'sku' as sku, count(*) as units from past, jsonb_array_elements(items) as line group by 1) as lines
    where products.sku = lines.sku`,
  notification: `, ${received(1)} select`,
  payment: `, ${received(1)}
    insert into payments
    select id, user_id, 'USD', total, 'pm_card_visa', 'sandbox', 'CHARGED', 'pi_' || id, '', 0, at from past`,
  sandbox: `,
    confirmed as (
      insert into intents select 'pi_' || id, id, 'USD', total, 'pm_card_visa', 'CHARGED', '', 1, 0 from past
    )
    insert into ledger (order_id, kind, currency, amount_minor) select id, 'CHARGE', 'USD', total from past`,
};

/** Fills a shop that has no orders yet with confirmed ones, written as SQL since a million would take an hour. */
export async function addHistory({ info, shop }: Rig, orders: number): Promise<void> {
  const shoppers = shop.shoppers.map(({ id }) => id);
  await Promise.all(
    Object.entries(WRITES).map(([name, write]) =>
      withPostgres(info.databases[name] ?? "", async (client) => {
        // These are counted already.
        if (name === "order") await client.query("alter table orders disable trigger count_new");
        await client.query(PAST + write, [orders, shoppers]);
        if (name === "order") await client.query("alter table orders enable trigger count_new");
        if (name === "order")
          await client.query("select copy_orders_to_sagas(array(select id from orders))");
        await client.query("vacuum analyze");
      }),
    ),
  );
  // Or writing it all out would fall in the first rounds.
  await withPostgres(info.postgres, (client) => client.query("checkpoint"));
}
