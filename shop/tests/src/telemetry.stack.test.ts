import { randomBytes } from "node:crypto";
import { Code, createClient } from "@connectrpc/connect";
import { createConnectTransport, createGrpcTransport } from "@connectrpc/connect-node";
import { OrderService } from "@waybill/proto/order/v1/order_service_pb";
import { openShop, orderBody } from "@waybill/shop-testing";
import { eventually, ownServices, query, readLogs, whileHolding } from "@waybill/testing";
import { drawTree, sqlOf, startCollector } from "@waybill/testing/collector";
import { describe, expect, test } from "vitest";

const collector = await startCollector();
const stack = await ownServices({ env: { ...collector.env, SAGA_STEP_TIMEOUT: "10m" } });
const { services, databases } = stack.info();
const shop = await openShop(stack.info());
const customer = await shop.customer();
const shippingAddress = {
  recipient: "Rosa Recipient",
  line1: "7 Hidden Lane",
  city: "Cork",
  country: "IE",
};

const logsOf = (name) => readLogs(stack, name);
const scrape = async (name) => (await fetch(`${services[name].ops}/metrics`)).text();
const w3c = (traceId) => ({ traceparent: `00-${traceId}-${"1".repeat(16)}-01` });

async function place(method, headersFor = w3c) {
  const traceId = randomBytes(16).toString("hex");
  const headers = { ...headersFor(traceId), "x-correlation-id": `for ${traceId}` };
  const answer = await shop.call("POST /v1/orders", {
    token: customer.token,
    headers,
    body: { ...orderBody({ "MUG-1": 1 }, method), shippingAddress },
  });
  return { traceId, id: answer.body.order.id, requestId: answer.headers.get("x-request-id") };
}

const expectTree = (traceId, tree) =>
  eventually(
    () => expect(drawTree(collector.trace(traceId), /send .* OrderStateChanged/)).toBe(tree.trim()),
    30_000,
  );

const UP_TO_THE_CHARGE = `
gateway: POST /v1/orders
  gateway: order.v1.OrderService/PlaceOrder
    order: order.v1.OrderService/PlaceOrder
      order: inventory.v1.InventoryService/QuotePrices
        inventory: inventory.v1.InventoryService/QuotePrices
      order: send inventory.v1.commands ReserveStock
        inventory: process inventory.v1.commands ReserveStock
          inventory: send inventory.v1.events StockReserved
            order: process inventory.v1.events StockReserved
              order: send payment.v1.commands ChargePayment
                payment: process payment.v1.commands ChargePayment
                  payment: job settle payment
                    payment: sandbox confirm
                    payment: sandbox create`;
const THE_USER = `
      order: user.v1.UserService/BatchGetUsers
        user: user.v1.UserService/BatchGetUsers`;
const ending = (payment, command, reply) => `${UP_TO_THE_CHARGE}
                    payment: send payment.v1.events ${payment}
                      order: process payment.v1.events ${payment}
                        order: send inventory.v1.commands ${command}
                          inventory: process inventory.v1.commands ${command}
                            inventory: send inventory.v1.events ${reply}
                              order: process inventory.v1.events ${reply}${THE_USER}`;
const PAID = ending("PaymentCharged", "CommitStock", "StockCommitted");

// The first checkout also fetches keys and a service token.
await shop.settled((await place()).id);

describe("a checkout is one trace", () => {
  const find = (traceId, service, type) =>
    collector
      .trace(traceId)
      .find(
        (span) =>
          span.service === service &&
          span.name.startsWith("process") &&
          span.attributes["cloudevents.event_type"].endsWith(type),
      );

  test("when it is paid, with the order and correlation ids on its spans", async () => {
    const { traceId, id } = await place();
    await expectTree(traceId, PAID);

    const spans = collector.trace(traceId);
    const placing = spans.find(
      ({ service, name }) => service === "order" && name.endsWith("PlaceOrder"),
    );
    expect(sqlOf(spans, placing)).toEqual([
      "SELECT idempotency_keys",
      "BEGIN, INSERT sagas, INSERT saga_history, INSERT orders, INSERT outbox, INSERT idempotency_keys",
      "COMMIT",
    ]);
    for (const span of [placing, ...spans.filter(({ name }) => name.startsWith("process"))])
      expect(span.attributes["order.id"]).toBe(id);
    for (const { attributes } of spans) expect(attributes["correlation.id"]).toBe(`for ${traceId}`);
    await eventually(() =>
      expect(find(traceId, "notification", "OrderStateChanged")).toBeDefined(),
    );
  });

  test("when it is compensated, and its caller speaks B3", async () => {
    const { traceId } = await place("pm_card_chargeDeclined", (id) => ({
      b3: `${id}-${"2".repeat(16)}-1`,
    }));

    await expectTree(traceId, ending("PaymentDeclined", "ReleaseStock", "StockReleased"));
  });

  test("when its messages share a batch with others', whose SQL each trace shows", async () => {
    // Inventory's consumer waits here, so that messages gather behind it. It polls, since a wait for a
    // lock would time out and park them.
    await query(
      databases.inventory,
      `create function wait_for_test() returns trigger language plpgsql as $$ begin
         while not pg_try_advisory_xact_lock_shared(1) loop perform pg_sleep(0.02); end loop;
         return null;
       end $$;
       create trigger waits before insert on reservations execute function wait_for_test()`,
    );
    const orders = await whileHolding(
      databases.inventory,
      "select pg_advisory_xact_lock(1)",
      async () => {
        const placed = [];
        for (let count = 0; count < 6; count++) placed.push(await place());
        return placed;
      },
    );

    for (const { traceId } of orders) await expectTree(traceId, PAID);
    const reserving = orders.map(({ traceId }) => ({
      traceId,
      span: find(traceId, "inventory", "ReserveStock"),
    }));
    expect(
      Math.max(
        ...reserving.map(({ span }) => Number(span.attributes["messaging.batch.message_count"])),
      ),
    ).toBeGreaterThan(1);
    for (const { traceId, span } of reserving) {
      expect(sqlOf(collector.trace(traceId), span)).toEqual([
        "BEGIN, LOCK, INSERT inbox, SELECT reservations, SELECT products",
        "INSERT reservations, UPDATE products, INSERT outbox, COMMIT",
      ]);
    }
  });

  test("or none, if its caller did not sample it", async () => {
    const unsampled = await place(undefined, (id) => ({
      traceparent: `00-${id}-${"1".repeat(16)}-00`,
    }));
    await shop.settled(unsampled.id);
    await expectTree((await place()).traceId, PAID);

    expect(collector.trace(unsampled.traceId)).toEqual([]);
  });
});

test("a log line written after two trips through Kafka has the request's ids", async () => {
  const { traceId, id, requestId } = await place();
  const ids = { traceId, requestId, correlationId: `for ${traceId}` };

  await eventually(() =>
    expect(logsOf("order")).toContainEqual(
      expect.objectContaining({ ...ids, orderId: id, msg: "order CONFIRMED" }),
    ),
  );
  expect(logsOf("gateway")).toContainEqual(
    expect.objectContaining({ ...ids, status: 202, msg: "POST /v1/orders" }),
  );
});

test("a card number is refused over every protocol, and is in no answer, table, log or trace", async () => {
  const NUMBER = /5555\D?5555\D?5|5555\D?4444|５５５５/;
  const authorization = `Bearer ${customer.token}`;
  const headers = { authorization, "idempotency-key": "card" };
  const transports = [
    createGrpcTransport({ baseUrl: `http://${services.order.grpc}` }),
    createConnectTransport({ baseUrl: stack.info().gateway, httpVersion: "1.1" }),
  ];
  const answers = [];
  for (const paymentMethod of [
    "5555555555554444",
    "5555 5555 5555 4444",
    "５５５５５５５５５５５５４４４４",
    "pm_5555-5555-5555-4444",
  ]) {
    for (const quantity of [1, 0]) {
      const body = { items: [{ sku: "MUG-1", quantity }], paymentMethod };
      const answer = await shop.call("POST /v1/orders", { token: customer.token, body });
      expect(answer.status).toBe(422);
      answers.push(answer.body);
      for (const transport of transports) {
        const error = await createClient(OrderService, transport)
          .placeOrder(body, { headers })
          .catch((thrown) => thrown);
        expect(error.code).toBe(Code.InvalidArgument);
        answers.push(error.message, ...error.details.map(({ value }) => `${Buffer.from(value)}`));
      }
    }
  }
  for (const path of ["/v1/orders", "/order.v1.OrderService/PlaceOrder"]) {
    for (const value of [
      "5555555555554444",
      '["5555555555554444"]',
      "'5555555555554444'",
      "5555555555554444x",
    ]) {
      const response = await fetch(stack.info().gateway + path, {
        method: "POST",
        headers: { ...headers, "content-type": "application/json" },
        body: `{"paymentMethod": ${value}}`,
      });
      expect(response.status).toBe(400);
      answers.push(await response.text());
    }
  }
  await expectTree((await place()).traceId, PAID);

  const stored = await query(
    databases.order,
    "select from orders where payment_method !~ '^pm_[a-z]'",
  );
  expect(stored).toEqual([]);
  const seen = [...answers, ...collector.bodies, ...Object.keys(services).flatMap(logsOf)];
  expect(seen.filter((each) => NUMBER.test(JSON.stringify(each)))).toEqual([]);
});

test("no trace, log or metric holds personal data or a secret, and only traces are exported", async () => {
  await shop.call(`GET /v1/products?query=${customer.email}`);
  await expectTree((await place()).traceId, PAID);
  const names = Object.keys(services);
  const everything = JSON.stringify([
    collector.bodies,
    names.map(logsOf),
    await Promise.all(names.map(scrape)),
  ]);

  for (const secret of [
    customer.email,
    customer.password,
    customer.token,
    "Test Customer",
    "Rosa",
    "Hidden Lane",
    "-local@",
    "local-only",
    "pm_card_visa",
  ]) {
    expect(everything).not.toContain(secret);
  }
  expect([...collector.paths]).toEqual(["/v1/traces"]);
});

test("1,000 distinct ids and unknown paths add no time series", async () => {
  const seriesOf = async (name) =>
    (await scrape(name))
      .match(/^(http|rpc)_server\S+(\{.*\})?/gm)
      .filter((series) => !/CANCELLED|_bucket/.test(series));
  const others = async (name) =>
    (await scrape(name))
      .match(/^[^#\n].*(?= \S+$)/gm)
      .filter((series) => /[\da-f]{8}-[\da-f]{4}/.test(series));
  const probe = (id) =>
    Promise.all(
      [
        `GET /v1/orders/${id}`,
        `GET /${id}`,
        `GET /v1/products/${id}`,
        `POST /order.v1.OrderService/${id}`,
      ].map((route) =>
        shop.call(route, { token: customer.token, headers: { "x-correlation-id": id } }),
      ),
    );
  const names = ["gateway", "order", "inventory"];
  for (let count = 0; count < 2; count++) await probe(crypto.randomUUID());
  const before = await Promise.all(names.map(seriesOf));

  for (let count = 0; count < 1000; count += 10)
    await Promise.all(Array.from({ length: 10 }, () => probe(crypto.randomUUID())));
  expect(await Promise.all(names.map(seriesOf))).toEqual(before);
  expect((await Promise.all(names.map(others))).flat()).toEqual([]);
});

test("orders and revenue are counted once each", async () => {
  const { orders } = await shop.ok(
    "GET /v1/orders?state=ORDER_STATE_CONFIRMED&pageSize=100",
    customer,
  );
  const metrics = await scrape("order");

  expect(metrics).toContain(`shop_checkouts_total{outcome="CONFIRMED"} ${orders.length}\n`);
  expect(metrics).toContain('shop_checkouts_total{outcome="PAYMENT_DECLINED"} 1\n');
  expect(metrics).toContain(`shop_revenue_minor_total{currency="USD"} ${orders.length * 1400}\n`);
});

test("a running service gives a CPU profile", async () => {
  const profile = await (await fetch(`${services.order.ops}/debug/profile?seconds=0.5`)).json();

  expect(profile.nodes[0].callFrame.functionName).toBe("(root)");
  expect((await fetch(`${services.order.ops}/debug/profile?seconds=600`)).status).toBe(400);
});

test("with the collector gone, checkouts go on and the log says so once", async () => {
  const complaints = () => logsOf("order").filter(({ msg }) => msg === "traces are being lost");
  collector.stop();
  for (let count = 0; count < 3 || complaints().length === 0; count++)
    await shop.settled((await place()).id);
  for (let count = 0; count < 10; count++) await shop.settled((await place()).id);

  expect(complaints()).toHaveLength(1);
});
