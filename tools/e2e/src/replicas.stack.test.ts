import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openShop, ownStack } from "@waybill/testing";
import { expect, test } from "vitest";

const stack = await ownStack({ replicas: 2, env: { SAGA_STEP_TIMEOUT: "10m" } });
const info = stack.info();
const shop = await openShop(info);
const customer = await shop.customer();

test("orders that list the same SKUs in opposite order do not deadlock, across two replicas", async () => {
  const skus = await Promise.all([1, 2, 3, 4].map(() => shop.product(200)));
  const cart = (order) => Object.fromEntries(order.map((sku) => [sku, 1]));
  const ids = await Promise.all(
    Array.from({ length: 120 }, (_, index) =>
      shop.order(customer, cart(index % 2 ? skus : skus.toReversed())),
    ),
  );

  for (const id of ids) expect((await shop.settled(id)).state).toBe("ORDER_STATE_CONFIRMED");
  for (const sku of skus)
    expect(await shop.stock(sku)).toEqual({ available: 80, reserved: 0, sold: 120 });
  // A deadlock would be retried and go unseen above, but Postgres logs each one.
  expect(readFileSync(join(stack.dataDir, "logs/postgres.log"), "utf8")).not.toContain("deadlock");
});
