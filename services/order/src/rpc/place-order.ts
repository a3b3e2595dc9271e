import { RpcError, unauthenticated } from "@waybill/rpc";
import { idempotent } from "@waybill/service";
import { v7 as uuidv7 } from "uuid";
import { priceItems } from "../pricing.ts";
import { UNSTARTED } from "../saga.ts";
import type { Order } from "../store.ts";
import { orderView } from "../views.ts";
import type { Dependencies, OrderHandlers } from "./dependencies.ts";

export function placeOrder({
  db,
  orchestrate,
  users,
  inventory,
}: Dependencies): OrderHandlers<"placeOrder"> {
  return {
    placeOrder: idempotent(db, async ({ items, paymentMethod }, context) => {
      const { caller, trail, idempotencyKey = "", commit } = context;
      const [{ quotes }] = await Promise.all([
        inventory.quotePrices({ skus: items.map(({ sku }) => sku) }),
        users.getUser({ id: caller.id }).catch(refuseUnknownUser),
      ]);

      const now = new Date();
      const order: Order = {
        ...UNSTARTED,
        ...priceItems(items, quotes),
        id: uuidv7(),
        userId: caller.id,
        paymentMethod,
        idempotencyKey,
        sequence: 0,
        trail,
        createdAt: now,
        updatedAt: now,
      };
      return commit(async (tx) => ({
        order: orderView(orchestrate(tx, order, { type: "PLACED" }) ?? order),
      }));
    }),
  };
}

function refuseUnknownUser(error: unknown): never {
  const refused =
    error instanceof RpcError && ["NOT_FOUND", "UNAUTHENTICATED"].includes(error.code);
  throw refused
    ? unauthenticated("The token's account is gone, or the token has just expired.")
    : error;
}
