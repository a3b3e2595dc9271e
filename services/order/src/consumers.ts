import { type Subscription, subscribe } from "@waybill/messaging";
import { eventFor, REPLIES } from "./messages.ts";
import type { Orchestrate } from "./orchestrator.ts";
import { lockOrders, type Tables, type Tx } from "./store.ts";

export function sagaReplies(orchestrate: Orchestrate): Subscription<Tables> {
  return subscribe(REPLIES, async (tx: Tx, replies) => {
    const locked = await lockOrders(
      tx,
      replies.messages.map(({ orderId }) => orderId),
    );
    const orders = new Map(locked.map((order) => [order.id, order]));
    await replies.each((reply) => {
      const order = orders.get(reply.orderId);
      if (!order) throw new Error(`There is no order ${reply.orderId}.`);
      orders.set(order.id, orchestrate(tx, order, eventFor(reply)) ?? order);
    });
  });
}
