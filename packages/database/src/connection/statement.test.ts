import { expect, test } from "vitest";
import { describeStatement } from "./statement.ts";

test.each([
  ["select (select count(*) from lines) from orders", "SELECT orders"],
  ["select sku from products where sku in (select sku from reservations)", "SELECT products"],
  ["select array(select sku from products)", "SELECT products"],
  ["select extract(epoch from now())", "SELECT"],
  [
    'with gone as (delete from "jobs") insert into outbox default values',
    "DELETE jobs, INSERT outbox",
  ],
])("%s is summed up as %s", (sql, summary) => {
  expect(describeStatement(sql).summary).toBe(summary);
});
