import { enqueue, publish, subscribe } from "@waybill/messaging";
import { ChargePaymentSchema, ReversePaymentSchema } from "@waybill/proto/payment/v1/messages_pb";
import { SETTLE_PAYMENT } from "./jobs.ts";
import { applyCommand, isUnsettled } from "./payment.ts";
import { lockPayments, savePayment, type Tx } from "./store.ts";

export const paymentCommands = subscribe(
  [ChargePaymentSchema, ReversePaymentSchema],
  async (tx: Tx, commands) => {
    const payments = await lockPayments(
      tx,
      commands.messages.map(({ orderId }) => orderId),
    );
    await commands.each((command) => {
      const { payment, reply } = applyCommand(payments.get(command.orderId), command, new Date());
      payments.set(payment.orderId, payment);
      savePayment(tx, payment);
      if (reply) publish(tx, reply);
      if (isUnsettled(payment)) enqueue(tx, SETTLE_PAYMENT, payment.orderId);
    });
  },
);
