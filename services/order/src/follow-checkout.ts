import { create } from "@bufbuild/protobuf";
import { currentContext, withFlags } from "@waybill/context";
import { afterCommit, notifyOnCommit } from "@waybill/database";
import { publish } from "@waybill/messaging";
import { OrderStateChangedSchema } from "@waybill/proto/order/v1/messages_pb";
import { OrderState } from "@waybill/proto/order/v1/order_pb";
import type { Change, Saga, StoredSaga } from "@waybill/saga";
import { awaitedBy, deadlineOf, listSteps } from "@waybill/saga/runtime";
import { type Checkout, checkout } from "./checkout.ts";
import { reportState } from "./observe.ts";
import {
  ORDER_CHANGED,
  type Order,
  type Progress,
  type State,
  type Tx,
  updateOrder,
} from "./store.ts";
import { orderView } from "./views.ts";

export const REFUND_FAILED = "The refund failed: ";

/** Keeps an order's row in step with its saga, and announces each new state. */
export function followCheckout(tx: Tx, { saga, before }: Change<Checkout>): void {
  const order = orderOf(saga);
  if (before) updateOrder(tx, order);
  notifyOnCommit(tx, `${ORDER_CHANGED} ${order.id}`);
  if (before?.state === order.state) return;

  const change = create(OrderStateChangedSchema, {
    orderId: order.id,
    sequence: order.sequence,
    previousState: before && OrderState[before.state as State],
    order: orderView(order),
  });
  publish(tx, change, withFlags(currentContext().trail, saga.trail["x-flags"]));
  afterCommit(tx, () => reportState(order, before && orderOf(before)));
}

function isAuthenticating({ steps }: Saga<Checkout>): boolean {
  return steps["charge-payment"]?.status === "WAITING";
}

/** Without the address, which stays out of sagas and messages: neither can be erased. */
export function orderOf(saga: StoredSaga<Checkout>): Order {
  const { id, sequence, trail, updatedAt, idempotencyKey } = saga;
  const { userId, items, currency, totalMinor, paymentMethod, shipment } = saga.data;
  return {
    id,
    userId,
    items,
    currency,
    totalMinor,
    paymentMethod,
    idempotencyKey: idempotencyKey ?? "",
    shippingAddress: null,
    authenticating: isAuthenticating(saga),
    trackingNumber: shipment?.trackingNumber ?? "",
    carrier: shipment?.carrier ?? "",
    sequence,
    trail,
    // Lists filter by time through the id, so an order's time must be exactly the one in its id.
    createdAt: new Date(Number.parseInt(id.slice(0, 8) + id.slice(9, 13), 16)),
    updatedAt,
    ...progressOf(saga, saga.state),
  };
}

export function progressOf(saga: Saga<Checkout>, state: string): Progress {
  const steps = listSteps(checkout, saga);
  const payment = saga.steps["charge-payment"];
  const failure = steps.find(([, step]) => step.failure !== undefined)?.[1].failure;
  return {
    state: state as State,
    cancelReason: saga.reason as Progress["cancelReason"],
    awaiting: steps.flatMap(([name, step]) => awaitedBy(checkout, name, step) ?? []),
    deadline: deadlineOf(saga),
    resends: Math.max(0, ...steps.map(([, { resends = 0 }]) => resends)),
    reversalRound: payment?.round ?? 1,
    flag: payment?.failure === undefined ? (failure ?? null) : REFUND_FAILED + payment.failure,
  };
}
