import { transaction } from "@waybill/database";
import { type Job, publish } from "@waybill/messaging";
import { applyReport, type Payment, type Report } from "./payment.ts";
import type { Provider } from "./provider.ts";
import { settle } from "./settle.ts";
import { type Db, findPayment, lockPayments, savePayment } from "./store.ts";

export const SETTLE_PAYMENT = "settle payment";

/** Talks to the provider, outside any transaction and off the consumer's path. */
export function settlePayments(db: Db, provider: Provider): Job {
  return {
    kind: SETTLE_PAYMENT,
    async run(orderId) {
      const payment = await findPayment(db, orderId);
      return payment ? settle(payment, provider, (report) => record(db, orderId, report)) : "done";
    },
  };
}

function record(db: Db, orderId: string, report: Report): Promise<Payment> {
  return transaction(db, async (tx) => {
    const before = (await lockPayments(tx, [orderId])).get(orderId);
    if (!before) throw new Error(`Order ${orderId} has no payment.`);
    const { payment, reply } = applyReport(before, report);
    savePayment(tx, payment);
    if (reply) publish(tx, reply);
    return payment;
  });
}
