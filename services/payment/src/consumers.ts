import { enqueue, publish, type Subscription, subscribe } from "@waybill/messaging";
import { ChargePaymentSchema, ReversePaymentSchema } from "@waybill/proto/payment/v1/messages_pb";
import { SETTLE_PAYMENT } from "./jobs.ts";
import { applyCommand, isUnsettled } from "./payment.ts";
import { lockPayments, savePayment, type Tables, type Tx } from "./store.ts";

/** A new payment is bound for good to `provider`. */
export function paymentCommands(provider: string): Subscription<Tables> {
  return subscribe([ChargePaymentSchema, ReversePaymentSchema], async (tx: Tx, commands) => {
    const payments = await lockPayments(
      tx,
      commands.messages.map(({ orderId }) => orderId),
    );
    await commands.each((command) => {
      const { payment, reply } = applyCommand(payments.get(command.orderId), command, {
        now: new Date(),
        provider,
      });
      payments.set(payment.orderId, payment);
      savePayment(tx, payment);
      if (reply) publish(tx, reply);
      if (isUnsettled(payment)) enqueue(tx, SETTLE_PAYMENT, payment.orderId, payment.userId);
    });
  });
}
