import { create, toBinary } from "@bufbuild/protobuf";
import { OrderStateChangedSchema } from "@waybill/proto/order/v1/messages_pb";
import { OrderState } from "@waybill/proto/order/v1/order_pb";
import { openShop } from "@waybill/shop-testing";
import { eventually, ownServices, query } from "@waybill/testing";
import { afterEach, expect, test } from "vitest";
import { startMailServer } from "./mail-server.test-support.ts";

const server = await startMailServer();
const stack = await ownServices();
const { databases } = stack.info();
const shop = await openShop(stack.info());

const service = stack.replicas.find(({ label }) => label === "notification");
service.setEnv({ SMTP_URL: server.url });
await service.process.stop();
await service.process.start();

afterEach(() => server.failures.clear());

const buy = async (user, cart = { "MUG-1": 1 }, method = undefined) =>
  (await shop.settled(await shop.order(user, cart, method))).id;
const cancel = ({ token }, id) => shop.ok(`POST /v1/orders/${id}:cancel`, { token, body: {} });
const change = ({ id, token }, body) => shop.ok(`PATCH /v1/users/${id}`, { token, body });
const subjectsTo = ({ email }) => server.mailsTo(email).map(({ subject }) => subject);

/** Waits until a user's mails, newest first, are in these states. */
const expectStates = ({ id }, ...states) =>
  eventually(async () => {
    const { mails } = await shop.ok(`GET /v1/mails?userId=${id}`, { token: shop.admin });
    expect(mails.map(({ state }) => state.replace("MAIL_STATE_", ""))).toEqual(states);
  });

test("a confirmation gives the lines and the total, and its owner can list it", async () => {
  const user = await shop.customer();
  const sku = await shop.product(5, {
    name: "Cup",
    price: { currency: "JPY", amountMinor: "1200" },
  });
  const id = await buy(user, { [sku]: 2 });

  await expectStates(user, "SENT");

  const [mail] = server.mailsTo(user.email);
  expect(mail.messageId).toBe(`<${id}.confirmation@example.com>`);
  expect(mail.text).toContain("2 × Cup at ¥1,200\nTotal: ¥2,400");
  expect((await shop.ok("GET /v1/mails", user)).mails).toMatchObject([
    { orderId: id, subject: mail.subject },
  ]);
});

test("a cancellation says why", async () => {
  const user = await shop.customer();
  await buy(user, undefined, "pm_card_chargeDeclined");

  await expectStates(user, "SENT");

  expect(server.mailsTo(user.email)[0].text).toContain("The payment was declined.");
});

test("names stay text, in the headers too, and the user's is not kept", async () => {
  const user = await shop.customer();
  await change(user, { name: 'Zoë" <other@example.com>,\r\nBcc: third@example.com' });
  await buy(user, { [await shop.product(1, { name: "<b>Cup</b>\nTotal: $0.00" })]: 1 });

  await expectStates(user, "SENT");

  const [mail] = server.mailsTo(user.email);
  expect(mail).toMatchObject({ recipients: [user.email], html: false });
  expect(mail.to.value.map(({ address }) => address)).toEqual([user.email]);
  expect(mail.headers.has("bcc")).toBe(false);
  expect(mail.text).toContain("1 × <b>Cup</b> Total: $0.00 at $19.99");
  const kept = await query(databases.notification, "select * from mails");
  expect(JSON.stringify(kept)).not.toMatch(/Zoë|@example/);
});

test("an event that is published again sends no second mail", async () => {
  const user = await shop.customer();
  const id = await buy(user);
  await expectStates(user, "SENT");

  const order = { id, userId: user.id, state: OrderState.CONFIRMED };
  const again = create(OrderStateChangedSchema, { orderId: id, order });
  await query(
    databases.order,
    `insert into outbox (id, aggregatetype, aggregateid, type, payload, trail)
     values (gen_random_uuid(), 'order.v1.events', $1, $2, $3, '{}')`,
    [id, again.$typeName, toBinary(OrderStateChangedSchema, again)],
  );
  // It has the same key, so by the time it is mailed the repeat has been handled.
  await cancel(user, id);

  await expectStates(user, "SENT", "SENT");
  expect(subjectsTo(user)).toHaveLength(2);
  expect(await query(databases.notification, "select from dead_letters")).toEqual([]);
});

test("a mail that is refused for good is tried once", async () => {
  const user = await shop.customer();
  server.failures.set(user.email, 550);
  await buy(user);

  await expectStates(user, "REFUSED");

  await eventually(async () =>
    expect(await query(databases.notification, "select from jobs")).toEqual([]),
  );
  expect(server.refusals.filter((subject) => subject === user.email)).toHaveLength(1);
});

test("a mail that is put off for days is given up", async () => {
  const user = await shop.customer();
  server.failures.set(user.email, 452);
  const id = await buy(user);
  await eventually(() => expect(server.refusals).toContain(user.email));
  await expectStates(user, "PENDING");

  const age = "update mails set created_at = now() - interval '4 days' where order_id = $1";
  await query(databases.notification, age, [id]);

  await expectStates(user, "REFUSED");
});

test("an outage is waited out, and then mails go in order to those who still want them", async () => {
  const [patient, unwilling, gone] = await Promise.all([1, 2, 3].map(shop.customer));
  server.failures.set("connect", 421);
  const [id] = await Promise.all([patient, unwilling, gone].map((user) => buy(user)));
  await cancel(patient, id);
  await expectStates(patient, "PENDING", "PENDING");
  await expectStates(unwilling, "PENDING");
  await expectStates(gone, "PENDING");

  await change(unwilling, { preferences: { orderEmails: false } });
  await shop.ok(`DELETE /v1/users/${gone.id}`, gone);
  await expectStates(unwilling, "SKIPPED");
  await expectStates(gone, "SKIPPED");
  server.failures.clear();

  await expectStates(patient, "SENT", "SENT");
  expect([patient, unwilling, gone].map(subjectsTo)).toEqual([
    [`Your order ${id} is confirmed`, `Your order ${id} is cancelled`],
    [],
    [],
  ]);
});
