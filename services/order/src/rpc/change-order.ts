import type { Order as OrderMessage } from "@waybill/proto/order/v1/order_pb";
import { RpcError } from "@waybill/rpc";
import { idempotent, type KeyedContext } from "@waybill/service";
import { lockOrders, type Order, type Tables, type Tx } from "../store.ts";
import { orderView } from "../views.ts";
import type { Dependencies, OrderHandlers } from "./dependencies.ts";
import { visibleTo } from "./read-orders.ts";

const REFUSALS = {
  ORDER_NOT_CANCELLABLE: "cannot be cancelled",
  ORDER_NOT_SHIPPABLE: "only a confirmed one can be shipped",
  ORDER_NOT_DELIVERABLE: "only a shipped one can be delivered",
  SAGA_NOT_STUCK: "has no step to send again",
};

export function changeOrder({
  db,
  orchestrate,
}: Dependencies): OrderHandlers<"cancelOrder" | "shipOrder" | "deliverOrder" | "retrySaga"> {
  return {
    cancelOrder: idempotent(db, ({ id }, context) =>
      change(context, id, "ORDER_NOT_CANCELLABLE", (tx, order) =>
        order.state === "CANCELLING" ? order : orchestrate(tx, order, { type: "CANCEL_REQUESTED" }),
      ),
    ),

    shipOrder: idempotent(db, ({ id, trackingNumber, carrier }, context) =>
      change(context, id, "ORDER_NOT_SHIPPABLE", (tx, order) =>
        orchestrate(tx, { ...order, trackingNumber, carrier }, { type: "SHIPPED" }),
      ),
    ),

    deliverOrder: idempotent(db, ({ id }, context) =>
      change(context, id, "ORDER_NOT_DELIVERABLE", (tx, order) =>
        orchestrate(tx, order, { type: "DELIVERED" }),
      ),
    ),

    retrySaga: idempotent(db, ({ id }, context) =>
      change(context, id, "SAGA_NOT_STUCK", (tx, order) =>
        orchestrate(tx, order, { type: "RETRY_REQUESTED" }),
      ),
    ),
  };
}

/** Locks the caller's order and applies `act`. If the saga ignores it, the order is in the wrong state. */
function change(
  { caller, commit }: KeyedContext<Tables>,
  id: string,
  refusal: keyof typeof REFUSALS,
  act: (tx: Tx, order: Order) => Order | undefined,
) {
  return commit(async (tx): Promise<{ order: OrderMessage }> => {
    const order = visibleTo(caller, (await lockOrders(tx, [id]))[0]);
    const changed = act(tx, order);
    if (changed) return { order: orderView(changed) };
    throw new RpcError(
      "FAILED_PRECONDITION",
      refusal,
      `The order is ${order.state}, and ${REFUSALS[refusal]}.`,
    );
  });
}
