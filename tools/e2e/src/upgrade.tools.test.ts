import { createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { audit, describeAudit, hasPassed } from "@waybill/audit";
import { MessagingService } from "@waybill/proto/waybill/messaging/v1/messaging_service_pb";
import { findBaseline } from "@waybill/release";
import { ROOT, startStack } from "@waybill/stack";
import {
  countWaiting,
  eventually,
  openShop,
  orderBody,
  query,
  scratchFolder,
  whileLocked,
} from "@waybill/testing";
import { expect, test } from "vitest";
import { installCommit, startDev } from "./earlier-commit.test-support.ts";

const FROM = process.env.UPGRADE_FROM || findBaseline(ROOT);
if (!FROM) throw new Error("There is nothing to upgrade from. Commit the project first.");

const checkout = scratchFolder().path;
const dataDir = scratchFolder().path;
const env = {
  POSTGRES_URL: "",
  KAFKA_BROKERS: "",
  RATE_LIMIT_PER_SECOND: "100000",
  // What is in flight must still be waiting after the upgrade, however slow this machine is.
  SAGA_STEP_TIMEOUT: "10m",
  DATABASE_STATEMENT_TIMEOUT: "10m",
  KAFKA_SESSION_TIMEOUT: "4s",
};

async function writeFinishedWork(shop) {
  const customer = await shop.customer();
  const { email, password, token } = customer;
  const { refreshToken } = await shop.ok("POST /v1/sessions", { body: { email, password } });
  const sku = await shop.product(10);

  const placing = { token, key: "placed before", body: orderBody({ [sku]: 1 }) };
  const placed = await shop.ok("POST /v1/orders", placing);
  const orders = {
    confirmed: placed.order.id,
    declined: await shop.order(customer, { [sku]: 1 }, "pm_card_chargeDeclined"),
    cancelled: await shop.order(customer, { [sku]: 1 }),
    refunded: await shop.order(customer, { [sku]: 1 }),
  };
  await Promise.all(Object.values(orders).map(shop.settled));

  await shop.ok(`POST /v1/orders/${orders.cancelled}:cancel`, { token, body: {} });
  await shop.settled(orders.cancelled);
  const amount = { currency: "USD", amountMinor: "500" };
  const refunding = { token: shop.admin, key: "refunded before", body: { amount } };
  await shop.ok(`POST /v1/orders/${orders.refunded}/payment:refund`, refunding);
  await eventually(async () => {
    const { payment } = await shop.ok(`GET /v1/orders/${orders.refunded}/payment`, { token });
    expect(payment.refunds).toMatchObject([{ state: "REFUND_STATE_SUCCEEDED" }]);
  });
  return { customer, refreshToken, sku, orders, placing, placed, refunding };
}

/** Strands one order in a payment job, one in Kafka and one in an outbox. Gives their ids. */
async function killWithWorkInFlight(dev, shop, { customer, sku }) {
  const { services, databases, pids } = dev.info;
  const place = () => shop.order(customer, { [sku]: 1 });
  const expectBacklog = (name, check) => {
    const transport = createGrpcTransport({ baseUrl: `http://${services[name].grpc}` });
    const headers = { authorization: `Bearer ${shop.admin}` };
    const client = createClient(MessagingService, transport);
    return eventually(async () => check(await client.getBacklog({}, { headers })));
  };
  await expectBacklog("payment", ({ jobs }) => expect(jobs).toBe(0));

  const [{ tables }] = await query(
    databases.sandbox,
    "select string_agg(relid::regclass::text, ', ') as tables from pg_stat_user_tables",
  );
  return whileLocked(databases.sandbox, tables, async () => {
    const inJob = await place();
    await expectBacklog("payment", ({ jobs }) => expect(jobs).toBe(1));
    await eventually(async () => expect(await countWaiting(databases.sandbox)).toBeGreaterThan(0));

    // The charge command has left the outbox, and its only consumer cannot have read it.
    process.kill(services.payment.pid, "SIGSTOP");
    const inKafka = await place();
    await eventually(async () => expect(await shop.history(inKafka)).toContain("STOCK_RESERVED"));
    await expectBacklog("order", ({ outboxMessages }) => expect(outboxMessages).toBe(0));

    process.kill(pids.kafka, "SIGSTOP");
    const inOutbox = await place();
    await expectBacklog("order", ({ outboxMessages }) => expect(outboxMessages).toBeGreaterThan(0));

    const ids = [inJob, inKafka, inOutbox];
    expect(await Promise.all(ids.map(shop.history))).toEqual([
      ["PLACED", "STOCK_RESERVED"],
      ["PLACED", "STOCK_RESERVED"],
      ["PLACED"],
    ]);
    dev.killServices();
    process.kill(pids.kafka, "SIGCONT");
    return ids;
  });
}

test(`today's code takes over the data and the unfinished work of ${FROM}`, async () => {
  await installCommit(FROM, checkout);
  const dev = await startDev(checkout, { ...env, DATA_DIR: dataDir });
  const oldShop = await openShop(dev.info);
  const old = await writeFinishedWork(oldShop);
  const inFlight = await killWithWorkInFlight(dev, oldShop, old);
  await dev.stop();

  await using stack = await startStack({ dataDir, env });
  const shop = await openShop(stack.info());
  for (const id of inFlight) {
    expect((await shop.settled(id)).state).toBe("ORDER_STATE_CONFIRMED");
    expect(await shop.ledger(id)).toEqual(["CHARGE 1999"]);
  }

  const { id, email, password, token } = old.customer;
  const signIn = await shop.ok("POST /v1/sessions", { body: { email, password } });
  const refresh = { body: { refreshToken: old.refreshToken } };
  expect(signIn.user.id).toBe(id);
  expect(await shop.ok("POST /v1/sessions:refresh", refresh)).toHaveProperty("accessToken");
  expect((await shop.ok("GET /v1/orders", { token })).orders).toHaveLength(7);

  expect(await shop.ok("POST /v1/orders", old.placing)).toMatchObject(old.placed);
  await shop.ok(`POST /v1/orders/${old.orders.refunded}/payment:refund`, old.refunding);

  const acknowledged = [...Object.values(old.orders), ...inFlight];
  const result = await audit(stack.info().databases, { waitMs: 60_000, acknowledged });
  expect(hasPassed(result), describeAudit(result)).toBe(true);
  expect(result).toMatchObject({
    orders: { CONFIRMED: 5, CANCELLED: 2 },
    flagged: [],
    deadLetters: 0,
  });
  expect(await shop.ledger(old.orders.refunded)).toEqual(["CHARGE 1999", "REFUND 500"]);
  expect(await shop.ledger(old.orders.cancelled)).toEqual(["CHARGE 1999", "REFUND 1999"]);
  expect(await shop.stock(old.sku)).toEqual({ available: 5, reserved: 0, sold: 5 });
}, 300_000);
