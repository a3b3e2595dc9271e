import { openDatabase } from "@waybill/database/runtime";
import { openShop, orderBody } from "@waybill/shop-testing";
import { eventually, ownServices, query, whileLocked } from "@waybill/testing";
import { expect, test } from "vitest";
import { countBacklog } from "./read/orders.ts";

const stack = await ownServices({ env: { MAX_PENDING_ORDERS: "5", SAGA_STEP_TIMEOUT: "10m" } });
const shop = await openShop(stack.info());
const { token, id: userId } = await shop.customer();
const body = orderBody({ [await shop.product(100)]: 1 });
const place = (key) => shop.call("POST /v1/orders", { token, key, body });

test("checkouts past the backlog's limit are refused, and those that were taken complete", async () => {
  // Payment's consumer waits here, so that orders stay pending.
  const taken = await whileLocked(stack.info().databases.payment, "payments", async () => {
    const answers = [];

    // An order that is written during a count is counted twice until the next.
    await eventually(async () => {
      while (answers.length < 5) {
        const answer = await place(`key ${answers.length}`);
        expect(answer).toMatchObject({ status: 202 });
        answers.push(answer);
      }
    });
    const refusal = await place("late");
    expect(refusal).toMatchObject({ status: 503, body: { error: { code: "CHECKOUT_BUSY" } } });
    expect(refusal.headers.get("retry-after")).toBe("3");
    expect((await place("key 0")).body).toEqual(answers[0].body);
    return answers;
  });

  for (const { body } of taken)
    expect((await shop.settled(body.order.id)).state).toBe("ORDER_STATE_CONFIRMED");
  const late = await eventually(async () => {
    const answer = await place("late");
    expect(answer.status).toBe(202);
    return answer;
  });
  await shop.settled(late.body.order.id);
});

test("an order that timed out stays in the backlog until it is reversed", async () => {
  const { databases } = stack.info();
  const db = openDatabase({ url: databases.order });
  await using _ = { [Symbol.asyncDispose]: () => db.destroy() };
  const stateOf = async (id) => (await shop.ok(`GET /v1/orders/${id}`, { token })).order.state;

  const id = await whileLocked(databases.inventory, "reservations", async () => {
    const { id } = (await place("times out")).body.order;
    const overdue = `deadline = now(), steps = jsonb_set(steps, '{reserve-stock,deadline}', '0')`;
    await query(databases.order, `update sagas set ${overdue} where id = $1`, [id]);
    await eventually(async () => expect(await stateOf(id)).toBe("ORDER_STATE_CANCELLING"));
    expect(await countBacklog(db, 5)).toEqual(new Map([[userId, 1]]));
    return id;
  });

  expect((await shop.settled(id)).state).toBe("ORDER_STATE_CANCELLED");
  expect(await countBacklog(db, 5)).toEqual(new Map());
});

test("orders that wait for a shopper keep nobody out, and are neither stuck nor failures", async () => {
  const { databases, services } = stack.info();
  const challenge = {
    ...body,
    paymentMethod: "pm_card_authenticationRequired",
    returnUrl: "https://shop.example.com",
  };
  const metrics = async () => (await fetch(`${services.order.ops}/metrics`)).text();

  for (let count = 0; count < 7; count++) {
    const { order } = await eventually(() =>
      shop.ok("POST /v1/orders", { token, body: challenge }),
    );
    await eventually(async () =>
      expect(await shop.history(order.id)).toContain("PAYMENT_ACTION_REQUIRED"),
    );
  }
  expect((await shop.ok("GET /v1/stuck-sagas", { token: shop.admin })).sagas).toEqual([]);

  const overdue = `deadline = now(), steps = jsonb_set(steps, '{charge-payment,deadline}', '0')`;
  await query(databases.order, `update sagas set ${overdue} where condition = 'WAITING'`);
  await eventually(async () =>
    expect(await metrics()).toContain('shop_checkouts_total{outcome="ABANDONED"} 7\n'),
  );
});
