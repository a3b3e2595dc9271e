import type { Caller } from "@waybill/context";
import { readPage } from "@waybill/database";
import { mayAccess, RpcError } from "@waybill/rpc";
import { z } from "zod";
import { findOrder, listHistory, listOrdersOf, listStuckOrders, type Order } from "../store.ts";
import { eventView, orderView, stuckSagaView } from "../views.ts";
import type { Dependencies, OrderHandlers } from "./dependencies.ts";

/** Someone else's order looks like one that does not exist. */
export function visibleTo(caller: Caller, order: Order | undefined): Order {
  if (order && mayAccess(caller, order.userId)) return order;
  throw new RpcError("NOT_FOUND", "ORDER_NOT_FOUND", "There is no such order.");
}

const BY_ID = { cursor: z.guid(), cursorOf: (order: Order) => order.id };

export function readOrders({
  db,
}: Dependencies): OrderHandlers<"getOrder" | "listOrders" | "listOrderEvents" | "listStuckSagas"> {
  return {
    async getOrder({ id }, { caller }) {
      return { order: orderView(visibleTo(caller, await findOrder(db, id))) };
    },

    async listOrders(request, { caller }) {
      const { rows, nextPageToken } = await readPage(request, {
        ...BY_ID,
        read: (beforeId, limit) => listOrdersOf(db, caller.id, beforeId, limit),
      });
      return { orders: rows.map(orderView), nextPageToken };
    },

    async listOrderEvents({ id }, { caller }) {
      visibleTo(caller, await findOrder(db, id));
      return { events: (await listHistory(db, id)).map(eventView) };
    },

    async listStuckSagas(request) {
      const { rows, nextPageToken } = await readPage(request, {
        ...BY_ID,
        read: (afterId, limit) => listStuckOrders(db, afterId, limit),
      });
      return { sagas: rows.map(stuckSagaView), nextPageToken };
    },
  };
}
