import { openShop } from "@waybill/shop-testing";
import { eventually, ownServices, query } from "@waybill/testing";
import { expect, onTestFinished, test } from "vitest";
import { openOps, refusal, short, UNKNOWN } from "../../../tools/ops/src/ops.test-support.ts";
import { openTrips, TRIP_ENV } from "../../../tools/ops/src/sagas/trips.test-support.ts";

const stack = await ownServices({ env: { ...TRIP_ENV, SAGA_STEP_TIMEOUT: "10m" } });
const shop = await openShop(stack.info());
const customer = await shop.customer();
const trips = openTrips(stack.info());
const { ops, opsJson, idsOf } = openOps(stack, shop.admin);

async function paidOrder(paymentMethod) {
  const id = await shop.order(customer, { [await shop.product(1)]: 1 }, paymentMethod);
  await eventually(async () => expect(await shop.history(id)).toContain("STOCK_COMMITTED"));
  return id;
}

test("checkouts are listed among another service's sagas, or alone", async () => {
  const trip = await trips.start({ abroad: true });
  const order = await paidOrder();

  expect((await ops("sagas")).stdout).toMatch(
    new RegExp(`^${short(order)} +order +checkout +CONFIRMED .*\n${short(trip)} +user +trip `, "m"),
  );
  expect(await idsOf("sagas", "--name", "checkout")).toEqual([order]);
});

test("a charge that another service's saga made is no orphan, until that saga is undone", async () => {
  const id = await trips.start({ abroad: true });
  // Old enough to be alone in its period, and more than the saga will refund.
  const charge = `insert into ledger (order_id, kind, currency, amount_minor, created_at)
    values ($1, 'CHARGE', 'USD', 900, '2020-01-01T12:00Z')`;
  await query(stack.info().databases.sandbox, charge, [id]);
  const search = () => opsJson("orphan-charges", "--since=2020-01-01", "--until=2020-01-02");

  expect(await search()).toMatchObject({ checked: 1, orphans: [] });
  await ops("cancel", id);
  await eventually(async () =>
    expect((await search()).orphans).toMatchObject([{ reason: "ORDER_CANCELLED" }]),
  );
});

test("an order answers to its short id, and its failed refund is listed once and settled", async () => {
  const id = await paidOrder("pm_sandbox_refund_fails");
  await ops("cancel", short(id));
  await eventually(async () =>
    expect(await shop.history(id)).toEqual(
      expect.arrayContaining(["PAYMENT_REVERSAL_FAILED", "STOCK_RELEASED"]),
    ),
  );
  expect((await opsJson("stuck")).sagas).toMatchObject([
    { service: "order", id, order: { id }, awaiting: ["SAGA_STEP_REVERSE_PAYMENT"] },
  ]);

  expect((await ops("settle", short(id), "charge-payment", "--reason=In cash")).stdout).toContain(
    "Settled the undo of charge-payment. The checkout saga is CANCELLED.",
  );
  expect((await opsJson("order", short(id).toUpperCase())).order.state).toBe(
    "ORDER_STATE_CANCELLED",
  );
  expect(await shop.ledger(id)).toEqual(["CHARGE 1999"]);
});

test("a short id that fits two sagas is refused, until the service is named", async () => {
  const order = await paidOrder();
  const twin = await trips.start({
    abroad: true,
    id: crypto.randomUUID().slice(0, -8) + short(order),
  });

  const refused = await ops("cancel", short(order));
  expect(refused).toEqual(refusal(`AMBIGUOUS_ID: .*${twin} \\(trip in user\\)`));
  expect(refused.stderr).toContain(`${order} (checkout in order)`);
  expect((await opsJson("order", short(order))).order.state).toBe("ORDER_STATE_CONFIRMED");
  expect((await opsJson("saga", short(order), "--service=user")).saga).toMatchObject({
    id: twin,
    state: "RUNNING",
  });
});

test.each([
  [["retry", UNKNOWN], "no saga"],
  [["order", short(UNKNOWN)], "no checkout"],
])("%j is refused as an unknown order", async (args, words) => {
  expect(await opsJson(...args)).toEqual({
    error: { code: "ORDER_NOT_FOUND", message: expect.stringContaining(words) },
  });
});

test("while a service is down, only a full id is acted on, and lists say what they lack", {
  timeout: 240_000,
}, async () => {
  const id = await trips.start({ abroad: true });
  const order = await paidOrder();
  await stack.process("payment").stop();
  onTestFinished(() => stack.process("payment").start());

  expect(await ops("cancel", short(id))).toEqual(refusal(`${id}.*full id.*payment: `));
  expect(await ops("saga", UNKNOWN)).toEqual(refusal("No service that answered.*payment: "));
  expect(await ops("sagas")).toEqual({
    code: 1,
    stdout: expect.stringMatching(`${short(id)} .* RUNNING`),
    stderr: expect.stringContaining("payment: "),
  });
  // Payment defines no saga, so the answer is whole.
  expect(await ops("stuck")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("payment: "),
  });
  expect((await ops("cancel", order)).code).toBe(0);
  expect((await ops("saga", order)).stdout).toMatch(
    /charge-payment +UNDOING +REVERSE_PAYMENT at payment/,
  );
});
