/** A database's name, and SQL that gives rows of `key` and `value`, both text. */
export type Query = [database: string, text: string];

const tallies = (from: string): string => `
  select user_id as key, string_agg(concat_ws(' ', orders, state, total, currency), ', ' order by state, currency) as value
  from (${from}) as tallies group by user_id`;

/** Every copy that the services keep, and what it must equal. */
export const READ_MODELS: { name: string; copy: Query; source: Query }[] = [
  {
    name: "order statistics",
    copy: [
      "order",
      tallies(
        "select user_id, state, currency, orders, total_minor as total from order_statistics where orders <> 0 or total_minor <> 0",
      ),
    ],
    source: [
      "order",
      tallies(
        "select user_id, state, currency, count(*) as orders, sum(total_minor) as total from orders group by 1, 2, 3",
      ),
    ],
  },
  {
    // By a hash, so that a report holds no one's name.
    name: "the hash of their name",
    copy: [
      "order",
      "select user_id as key, left(md5(name), 8) as value from customers where name is not null",
    ],
    source: ["user", "select id as key, left(md5(name), 8) as value from users"],
  },
  {
    name: "units received",
    copy: ["inventory", "select sku as key, received::text as value from products"],
    source: [
      "inventory",
      "select sku as key, sum(delta)::text as value from stock_adjustments group by sku",
    ],
  },
];
