import { enqueue, subscribe } from "@waybill/messaging";
import { OrderStateChangedSchema } from "@waybill/proto/order/v1/messages_pb";
import { v7 as uuidv7 } from "uuid";
import { SEND_MAILS } from "./jobs.ts";
import { insertNewMails, type Mail, type Tx } from "./store.ts";
import { wordingFor } from "./wording.ts";

export const orderChanges = subscribe([OrderStateChangedSchema], async (tx: Tx, changes) => {
  const mails: Mail[] = [];
  await changes.each(({ orderId, order }) => {
    const wording = order && wordingFor(order);
    if (!wording) return;
    const { userId } = order;
    mails.push({
      ...wording,
      id: uuidv7(),
      userId,
      orderId,
      state: "PENDING",
      createdAt: new Date(),
    });
    enqueue(tx, SEND_MAILS, orderId);
  });
  await insertNewMails(tx, mails);
});
