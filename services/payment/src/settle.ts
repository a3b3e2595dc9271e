import { isUnsettled, type Payment, type Report } from "./payment.ts";
import type { Provider } from "./provider.ts";

/** Saves a report, and returns the payment as it then stands, with whatever else has happened to it. */
export type Recorder = (report: Report) => Promise<Payment>;

/**
 * Has the provider do what a payment still needs. It may stop at any line and be run again, even
 * beside itself: it acts only on what is saved, and every call has a stable key.
 */
export async function settle(
  saved: Payment,
  provider: Provider,
  record: Recorder,
): Promise<"done" | "not yet"> {
  let payment = saved;

  if (payment.state === "PENDING") {
    // An earlier try may have got further than it could record, so ask before acting.
    const intent =
      payment.intentId === null
        ? await provider.create(payment)
        : await provider.lookUp(payment.intentId);
    payment = await record({ intent });

    if (payment.state === "PENDING" && payment.intentId !== null) {
      if (payment.reversalRound > 0)
        payment = await record({ intent: await provider.cancel(payment.intentId) });
      else if (intent.status === "OPEN")
        payment = await record({ intent: await provider.confirm(payment.intentId) });
    }
  }

  const { orderId, intentId } = payment;
  for (const { number, amountMinor, state } of payment.refunds) {
    if (state !== "PENDING" || intentId === null) continue;
    const refund = await provider.refund({ intentId, key: `${orderId}/${number}`, amountMinor });
    payment = await record({ refund, number });
  }

  return isUnsettled(payment) ? "not yet" : "done";
}
