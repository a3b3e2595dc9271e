import type { AuditRule, Query, ServiceAudit } from "@waybill/saga/conventions";

type Copies = Record<"copy" | "source", { value: string }>;

function copyEquals(
  claim: string,
  name: string,
  read: Record<keyof Copies, Query>,
): AuditRule<Copies> {
  return {
    invariant: 6,
    claim,
    read,
    *check({ copy, source }) {
      const [kept, actual] = [copy[0]?.value ?? "nothing", source[0]?.value ?? "nothing"];
      if (kept !== actual) yield `has ${kept} as ${name}, but should have ${actual}`;
    },
  };
}

const tallies = (from: string): string => `
  select user_id as key, string_agg(concat_ws(' ', orders, state, total, currency), ', ' order by state, currency) as value
  from (${from}) as tallies group by user_id`;

export const audit: ServiceAudit = {
  pending: "select from uncounted_orders limit 1",
  rules: [
    copyEquals("Order statistics equal the orders", "order statistics", {
      copy: tallies(
        "select user_id, state, currency, orders, total_minor as total from order_statistics where orders <> 0 or total_minor <> 0",
      ),
      source: tallies(
        "select user_id, state, currency, count(*) as orders, sum(total_minor) as total from orders group by 1, 2, 3",
      ),
    }),
    // By a hash, so that a report holds no one's name.
    copyEquals("Customers' names equal their users'", "the hash of their name", {
      copy: "select user_id as key, left(md5(name), 8) as value from customers where name is not null",
      source: { database: "user", sql: "select id as key, left(md5(name), 8) as value from users" },
    }),
  ],
};
