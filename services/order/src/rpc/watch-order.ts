import { createWatcher } from "@waybill/database";
import { findOrderWithEvents, findSequences } from "../read/orders.ts";
import { ORDER_CHANGED } from "../store.ts";
import { eventView, orderView } from "../views.ts";
import type { Dependencies, OrderHandlers } from "./dependencies.ts";
import { visibleTo } from "./read-orders.ts";

export function watchOrder({ db }: Dependencies): OrderHandlers<"watchOrder"> {
  const watch = createWatcher(db, ORDER_CHANGED, (ids) => findSequences(db, ids));

  return {
    // Each response is read from the history when the client is ready for it, so nothing queues here.
    async *watchOrder({ id, lastEventId }, { caller, signal }) {
      using changes = watch(id.toLowerCase());
      for (let [sent, isFirst] = [Number(lastEventId), true]; ; isFirst = false) {
        const order = visibleTo(caller, await findOrderWithEvents(db, id, sent));
        if (isFirst || order.sequence > sent) {
          const events = order.events.map(eventView);
          yield { eventId: String(order.sequence), order: orderView(order), events };
        }
        if (order.state === "DELIVERED" || order.state === "CANCELLED") return;
        sent = order.sequence;
        await changes.waitBeyond(sent, signal);
      }
    },
  };
}
