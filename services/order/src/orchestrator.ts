import { create } from "@bufbuild/protobuf";
import { backgroundContext, currentContext, runInContext, withFlags } from "@waybill/context";
import { afterCommit, announce, isOutage, sharedTransaction } from "@waybill/database";
import { publish } from "@waybill/messaging";
import { OrderStateChangedSchema } from "@waybill/proto/order/v1/messages_pb";
import { OrderState } from "@waybill/proto/order/v1/order_pb";
import type { Timer } from "@waybill/service";
import { log, traced } from "@waybill/telemetry";
import { commandFor } from "./messages.ts";
import { reportState } from "./observe.ts";
import { advance, type SagaEvent } from "./saga.ts";
import {
  appendHistory,
  type Db,
  findOverdueIds,
  lockOverdueOrders,
  ORDER_CHANGED,
  type Order,
  saveOrder,
  type Tables,
  type Tx,
} from "./store.ts";
import { orderView } from "./views.ts";

/**
 * Puts an event to a locked order's saga. The new state, its history and the commands all go into
 * `tx`, so they happen together or not at all. Undefined if the saga ignored the event.
 */
export type Orchestrate = (tx: Tx, order: Order, event: SagaEvent) => Order | undefined;

export function createOrchestrator(stepTimeoutMs: () => number): Orchestrate {
  return (tx, before, event) => {
    const now = new Date();
    const transition = advance(before, event, { now, stepTimeoutMs: stepTimeoutMs() });
    if (!transition) return undefined;

    const { saga, started } = transition;
    const order = { ...before, ...saga, sequence: before.sequence + 1, updatedAt: now };
    const { id: orderId, sequence, state } = order;
    saveOrder(tx, order);
    announce(tx, ORDER_CHANGED);
    appendHistory(tx, {
      orderId,
      sequence,
      type: event.type,
      state,
      started,
      detail: event.detail ?? "",
      createdAt: now,
    });
    // With the flags that the order was placed under, even if a later request moved it on.
    const trail = withFlags(currentContext().trail, order.trail["x-flags"]);
    for (const step of started) publish(tx, commandFor(step, order), trail);

    const previous = event.type === "PLACED" ? "UNSPECIFIED" : before.state;
    if (previous !== state) {
      const change = {
        orderId,
        sequence,
        previousState: OrderState[previous],
        // Kafka keeps a message for days and cannot erase one, so the address stays out of it.
        order: orderView({ ...order, shippingAddress: null }),
      };
      publish(tx, create(OrderStateChangedSchema, change), trail);
      afterCommit(tx, () => reportState(order, previous === "PENDING"));
    }
    return order;
  };
}

const TIMEOUTS_A_TURN = 200;

/** The only clock in a checkout: nothing expires in inventory or payment behind the saga's back. */
export function sagaTimeouts(db: Db, orchestrate: Orchestrate): Timer {
  // A shared transaction, so that an order which cannot be timed out fails alone.
  const expire = sharedTransaction<Tables, string, boolean>(db, async (tx, { inputs: ids }) => {
    const overdue = await lockOverdueOrders(tx, ids, new Date());
    for (const order of overdue) {
      const detail = `no answer to ${order.awaiting.join(", ")}`;
      const timeOut = async () => orchestrate(tx, order, { type: "TIMED_OUT", detail });
      await runInContext(backgroundContext(order.trail), () =>
        traced("saga timeout", { attributes: { "order.id": order.id } }, timeOut),
      );
    }
    return ids.map((id) => overdue.some((order) => order.id === id));
  });

  return {
    name: "saga timeouts",
    intervalMs: 1000,
    async run() {
      const ids = await findOverdueIds(db, new Date(), TIMEOUTS_A_TURN);
      const expired = await Promise.all(
        ids.map((orderId) =>
          expire(orderId).catch((error: unknown) => {
            if (isOutage(error)) throw error;
            log.error({ orderId, err: error }, "an order could not be timed out");
          }),
        ),
      );
      return ids.length === TIMEOUTS_A_TURN && expired.includes(true);
    },
  };
}
