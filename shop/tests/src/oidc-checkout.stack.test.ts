import { createClient } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-node";
import { OrderService } from "@waybill/proto/order/v1/order_service_pb";
import { openShop, watchOrder } from "@waybill/shop-testing";
import { eventually, ownServices, query } from "@waybill/testing";
import { afterAll, expect, test } from "vitest";
import { AUDIENCE, startProvider } from "../../../services/user/src/oidc/provider.test-support.ts";

const provider = await startProvider();
afterAll(() => provider[Symbol.asyncDispose]());
const env = { OIDC_ISSUER: provider.issuer, OIDC_AUDIENCE: AUDIENCE };
const stack = (await ownServices({ env })).info();
const shop = await openShop(stack);
const sku = await shop.product(10);

test("the provider's token places an order and watches it, over REST and Connect", async () => {
  const token = await provider.token({ sub: "auth0|ann" });
  const id = await shop.order({ token }, { [sku]: 1 });
  const transport = createConnectTransport({ baseUrl: stack.gateway, httpVersion: "1.1" });
  const overConnect = (bearer) =>
    createClient(OrderService, transport)
      .watchOrder({ id }, { headers: { authorization: `Bearer ${bearer}` } })
      [Symbol.asyncIterator]();
  const overRest = await watchOrder(stack.gateway, id, { token });

  expect((await overRest.next()).value.data.order.id).toBe(id);
  await overRest.return();
  expect((await overConnect(token).next()).value.order.id).toBe(id);
  await expect(overConnect(await provider.token()).next()).rejects.toThrow("[not_found]");
  await expect(overConnect(await provider.token({ exp: 1 })).next()).rejects.toThrow("expired");
});

test.each([
  [true, "SENT"],
  [false, "SKIPPED"],
])("with email_verified %s, the confirmation mail is %s", async (email_verified, state) => {
  const token = await provider.token({ email: "ann@example.com", email_verified });
  const id = await shop.order({ token }, { [sku]: 1 });
  const text = "select state from mails where order_id = $1";

  await eventually(async () =>
    expect(await query(stack.databases.notification, text, [id])).toEqual([{ state }]),
  );
});
