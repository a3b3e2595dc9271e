import { killSwitch } from "@waybill/flags";
import type { Address } from "@waybill/proto/order/v1/order_pb";
import { type User, UserStatus } from "@waybill/proto/user/v1/user_pb";
import { forbidden, RpcError, unauthenticated } from "@waybill/rpc";
import { idempotent } from "@waybill/service";
import { checkExpectedTotal } from "../expected-total.ts";
import { orderOf } from "../follow-checkout.ts";
import { readPaymentDetails } from "../payment-details.ts";
import { priceItems } from "../pricing.ts";
import { insertOrder, type Order } from "../store.ts";
import { orderView } from "../views.ts";
import type { Dependencies, OrderHandlers } from "./dependencies.ts";

const isCheckoutPaused = killSwitch("checkout-paused");

export function placeOrder({
  db,
  backlogLimit,
  checkouts,
  users,
  inventory,
  authenticationTimeoutMs,
}: Dependencies): OrderHandlers<"placeOrder"> {
  return {
    placeOrder: idempotent(
      db,
      async (request, { caller, commit }) => {
        const { items, shippingAddress, expectedTotal } = request;
        const { paymentMethod, returnUrl } = readPaymentDetails(request);
        if (await isCheckoutPaused()) throw paused();
        const [{ quotes }, found] = await Promise.all([
          inventory.quotePrices({ skus: items.map(({ sku }) => sku) }),
          users.batchGetUsers({ ids: [caller.id] }),
        ]);
        checkAccount(found.users[0]);

        const priced = priceItems(items, quotes);
        if (expectedTotal) checkExpectedTotal(expectedTotal, items, priced);
        const purchase = {
          ...priced,
          userId: caller.id,
          paymentMethod,
          ...(returnUrl && { authentication: { returnUrl, timeoutMs: authenticationTimeoutMs() } }),
        };
        return commit(async (tx) => {
          const order = {
            ...orderOf(await checkouts.start(tx, purchase)),
            shippingAddress: shippingAddress ? toRow(shippingAddress) : null,
          };
          insertOrder(tx, order);
          return { order: orderView(order) };
        });
      },
      { backlogLimit },
    ),
  };
}

/** A token outlives a suspension, so the account is looked at for each order. */
function checkAccount(user: User | undefined): void {
  if (!user) throw unauthenticated("The token's account is gone.");
  if (user.status === UserStatus.SUSPENDED)
    throw forbidden("This account is suspended.", "ACCOUNT_SUSPENDED");
  if (user.status !== UserStatus.ACTIVE)
    throw forbidden("Make this account active before ordering.", "ACCOUNT_INACTIVE");
}

function paused(): RpcError {
  const message = "Checkout is paused. Try again later.";
  return new RpcError("UNAVAILABLE", "CHECKOUT_PAUSED", message, { retryAfterMs: 60_000 });
}

function toRow({ $typeName, $unknown, ...address }: Address): Order["shippingAddress"] {
  return address;
}
