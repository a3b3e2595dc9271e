import { enqueue, subscribe } from "@waybill/messaging";
import { OrderStateChangedSchema } from "@waybill/proto/order/v1/messages_pb";
import { v7 as uuidv7 } from "uuid";
import { SEND_MAILS } from "./jobs.ts";
import { addMail, type Tx } from "./store.ts";
import { callsForMail, wordingFor } from "./wording.ts";

export const orderChanges = subscribe(
  [OrderStateChangedSchema],
  (tx: Tx, changes) =>
    changes.each(({ orderId, order }) => {
      const wording = order && wordingFor(order);
      if (!wording) return;
      const [id, createdAt] = [uuidv7(), new Date()];
      addMail(tx, { ...wording, id, userId: order.userId, orderId, state: "PENDING", createdAt });
      enqueue(tx, SEND_MAILS, orderId, order.userId);
    }),
  { when: ({ order }) => order !== undefined && callsForMail(order) },
);
