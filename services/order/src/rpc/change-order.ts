import { RpcError } from "@waybill/rpc";
import { idempotent } from "@waybill/service";
import { lockOrders, type Order } from "../store.ts";
import { orderView } from "../views.ts";
import type { Dependencies, OrderHandlers } from "./dependencies.ts";
import { visibleTo } from "./read-orders.ts";

export function changeOrder({
  db,
  orchestrate,
}: Dependencies): OrderHandlers<"cancelOrder" | "retrySaga"> {
  return {
    cancelOrder: idempotent(db, ({ id }, { caller, commit }) =>
      commit(async (tx) => {
        const order = visibleTo(caller, (await lockOrders(tx, [id]))[0]);
        const cancelled =
          order.state === "CANCELLING"
            ? order
            : orchestrate(tx, order, { type: "CANCEL_REQUESTED" });
        if (!cancelled) throw wrongState(order, "ORDER_NOT_CANCELLABLE", "cannot be cancelled");
        return { order: orderView(cancelled) };
      }),
    ),

    retrySaga: idempotent(db, ({ id }, { caller, commit }) =>
      commit(async (tx) => {
        const order = visibleTo(caller, (await lockOrders(tx, [id]))[0]);
        const retried = orchestrate(tx, order, { type: "RETRY_REQUESTED" });
        if (!retried) throw wrongState(order, "SAGA_NOT_STUCK", "has no step to send again");
        return { order: orderView(retried) };
      }),
    ),
  };
}

function wrongState(order: Order, reason: string, consequence: string): RpcError {
  return new RpcError(
    "FAILED_PRECONDITION",
    reason,
    `The order is ${order.state}, and ${consequence}.`,
  );
}
