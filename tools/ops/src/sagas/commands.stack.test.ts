import { execFile } from "node:child_process";
import { join } from "node:path";
import { eventually, openShop, ownStack, query } from "@waybill/testing";
import { expect, onTestFinished, test } from "vitest";
import { openTrips, TRIP_ENV } from "./trips.test-support.ts";

const stack = await ownStack({ env: { ...TRIP_ENV, SAGA_STEP_TIMEOUT: "10m" } });
const shop = await openShop(stack.info());
const customer = await shop.customer();
const trips = openTrips(stack.info(), shop);

function ops(...args) {
  const main = join(import.meta.dirname, "../main.ts");
  const env = { ...process.env, DATA_DIR: stack.dataDir, WAYBILL_TOKEN: shop.admin };
  return new Promise((resolve) =>
    execFile(process.execPath, [main, ...args], { env }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

const opsJson = async (...args) => JSON.parse((await ops(...args, "--json")).stdout);
const idsOf = async (...args) => (await opsJson(...args)).sagas.map(({ id }) => id);
const short = (id) => id.slice(-8);
const refusal = (pattern) => ({ code: 1, stdout: "", stderr: expect.stringMatching(pattern) });

async function paidOrder(paymentMethod) {
  const id = await shop.order(customer, { [await shop.product(1)]: 1 }, paymentMethod);
  await eventually(async () => expect(await shop.history(id)).toContain("STOCK_COMMITTED"));
  return id;
}

test("a stuck saga of another service is listed first, shown, retried and settled", async () => {
  const stuck = await trips.start({ boardMs: 1 }, "FLAGGED");
  const waiting = await trips.start({ abroad: true });
  const order = await paidOrder();

  expect((await ops("stuck")).stdout).toMatch(
    new RegExp(`${stuck} +notification +trip +FINISHING +board +0 +never +board: nothing came`),
  );
  expect((await ops("sagas")).stdout.split("\n").slice(1, -1)).toEqual([
    expect.stringMatching(`^${short(stuck)} +notification +trip +FINISHING +FLAGGED +board `),
    expect.stringMatching(`^${short(order)} +order +checkout +CONFIRMED `),
    expect.stringMatching(`^${short(waiting)} .* RUNNING +WAITING +passport-name `),
  ]);
  expect(await idsOf("sagas", "--open")).toEqual([stuck, waiting]);
  expect(await idsOf("sagas", "--name", "checkout")).toEqual([order]);
  expect(await opsJson("sagas", "--service=notification", "--limit=1")).toMatchObject({
    sagas: [{ id: stuck }],
    more: true,
  });

  expect((await ops("retry", short(stuck).toUpperCase())).stdout).toContain("Sent again.");
  const settled = await ops("settle", short(stuck), "board", "--reason", "Seen\x1b[2J on board");
  expect(settled.stdout).toContain("Settled board. The trip saga is COMPLETED.");
  const { stdout } = await ops("saga", short(stuck));
  expect(stdout).toMatch(/"boardMs":1.*passport-name +SKIPPED\nboard +DONE \(settled\)/s);
  expect(stdout).toMatch(
    /RETRY_REQUESTED.*STEP_SETTLED +board +COMPLETED +user:\S+ +Seen \[2J on/s,
  );
  expect((await ops("stuck")).stdout).toBe("No saga is stuck.\n");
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

test("a step whose reply later steps use is settled only with that reply", async () => {
  const id = await trips.start({ abroad: true });
  const settle = (...args) => ops("settle", id, "passport-name", "--reason=By phone", ...args);

  expect(await settle()).toEqual(refusal("reply: must be a user.v1.UserChanged"));
  expect(await settle("--reply", "{")).toEqual(refusal("reply: must be a user.v1.UserChanged"));
  expect(await ops("settle", id, "pay", "--reason=x")).toEqual(
    refusal("STEP_NOT_OPEN: .*passport-name.*ops saga"),
  );
  const stale = { step: "passport-name", reason: "x", expectedStatus: "STEP_STATUS_SENT" };
  const route = `POST /v1/services/notification/sagas/trip/${id}:settle`;
  expect((await shop.call(route, { token: shop.admin, body: stale })).body.error.code).toBe(
    "STEP_CHANGED",
  );
  expect((await settle("--reply", '{"name":"Ada"}')).code).toBe(0);
  expect(await opsJson("saga", id)).toMatchObject({
    service: "notification",
    saga: { status: "SAGA_STATUS_FINISHING" },
    data: { name: "Ada" },
  });
  expect(await ops("cancel", id)).toEqual(refusal("SAGA_NOT_CANCELLABLE"));
});

test("a cancelled saga is undone, and its history says who and why", async () => {
  const id = await trips.start({ abroad: true });
  expect((await ops("cancel", short(id), "--reason", "Ill")).stdout).toContain("is UNDOING");

  await trips.reaches(id, { status: "UNDONE" });
  expect(await shop.ledger(id)).toEqual(["CHARGE 500", "REFUND 500"]);
  expect((await opsJson("saga", id)).events).toContainEqual(
    expect.objectContaining({
      type: "CANCEL_REQUESTED",
      detail: "Ill",
      actor: expect.stringMatching(/^user:/),
    }),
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
  expect(refused).toEqual(refusal(`AMBIGUOUS_ID: .*${twin} \\(trip in notification\\)`));
  expect(refused.stderr).toContain(`${order} (checkout in order)`);
  expect((await opsJson("order", short(order))).order.state).toBe("ORDER_STATE_CONFIRMED");
  expect((await opsJson("saga", short(order), "--service=notification")).saga).toMatchObject({
    id: twin,
    state: "RUNNING",
  });
});

const UNKNOWN = "00000000-0000-7000-8000-000000000000";

test.each([
  [["saga", "1234"], "INVALID_ARGUMENT", "last 8 characters"],
  [["cancel", ""], "INVALID_ARGUMENT", "last 8 characters"],
  [["saga", short(UNKNOWN)], "SAGA_NOT_FOUND", "`ops sagas`"],
  [["retry", UNKNOWN], "ORDER_NOT_FOUND", "no saga"],
  [["order", short(UNKNOWN)], "ORDER_NOT_FOUND", "no checkout"],
  [["settle", UNKNOWN, "pay", "--reason", " "], "INVALID_ARGUMENT", "--reason: is required"],
  [["sagas", "--service=trips"], "INVALID_ARGUMENT", "There are user, order"],
  [["sagas", "--name=trips"], "INVALID_ARGUMENT", "checkout"],
  [["sagas", "--limit=0"], "INVALID_ARGUMENT", "from 1 to 1000"],
  [["diagram", "trips"], "SAGA_NOT_FOUND", "checkout"],
])("%j is refused", async (args, code, words) => {
  expect(await opsJson(...args)).toEqual({
    error: { code, message: expect.stringContaining(words) },
  });
});

test("a missing argument or a misplaced switch is a usage error", async () => {
  expect(await ops("settle", UNKNOWN)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "settle ID STEP"?'),
  });
  expect(await ops("stuck", "--open")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("takes no --open"),
  });
});

test("while a service is down, only a full id is acted on, and lists say what they lack", {
  timeout: 240_000,
}, async () => {
  const id = await trips.start({ abroad: true });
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
  expect((await ops("cancel", id)).code).toBe(0);
  expect((await ops("saga", id)).stdout).toMatch(/pay +UNDOING +REVERSE_PAYMENT at payment/);
});
