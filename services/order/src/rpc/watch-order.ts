import { createPoller } from "@waybill/database";
import { findOrder, findSequences } from "../read/orders.ts";
import { ORDER_CHANGED } from "../store.ts";
import { eventView, orderView } from "../views.ts";
import type { Dependencies, OrderHandlers } from "./dependencies.ts";
import { visibleTo } from "./read-orders.ts";

export function watchOrder({ db, checkouts }: Dependencies): OrderHandlers<"watchOrder"> {
  const poll = createPoller(db, ORDER_CHANGED, (ids) => findSequences(db, ids));

  return {
    // Each response is read from the history when the client is ready for it, so nothing queues here.
    async *watchOrder({ id, lastEventId }, { caller, signal }) {
      for (let sent = Number(lastEventId); ; ) {
        const order = visibleTo(caller, await findOrder(db, id));
        const events = await checkouts.history(db, id, { after: sent, upTo: order.sequence });
        yield {
          eventId: String(order.sequence),
          order: orderView(order),
          events: events.map(eventView),
        };
        if (order.state === "DELIVERED" || order.state === "CANCELLED") return;
        sent = order.sequence;
        while (((await poll([order.id], signal)).get(order.id) ?? Infinity) <= sent);
      }
    },
  };
}
