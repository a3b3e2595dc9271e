import { currentContext, sleep } from "@waybill/context";
import { transaction } from "@waybill/database";
import { faultFlag } from "@waybill/flags";
import { type Job, publish } from "@waybill/messaging";
import { counter, log } from "@waybill/telemetry";
import { applyReport, type Payment, type Report } from "./payment.ts";
import type { Provider } from "./provider.ts";
import { recheckRefunds, settle } from "./settle.ts";
import { type Db, findPayment, lockPayment, savePayment } from "./store.ts";

export const SETTLE_PAYMENT = "settle payment";
export const RECHECK_REFUNDS = "recheck refunds";

const slowPaymentMs = faultFlag("slow-payment-ms", 0);

const failedRefunds = counter("shop.refund.failures", "Refunds that failed for good");
// From zero, so that Prometheus sees the first one as a rise.
failedRefunds.add(0);

/** They talk to the provider, outside any transaction and off the consumer's path. */
export function paymentJobs(db: Db, provider: Provider): Job[] {
  const job = (kind: string, work: typeof settle): Job => ({
    kind,
    async run(orderId) {
      const delayMs = await slowPaymentMs();
      if (delayMs > 0) await sleep(delayMs, currentContext().signal);
      const payment = await findPayment(db, orderId);
      return payment ? work(payment, provider, (report) => record(db, orderId, report)) : "done";
    },
  });
  return [job(SETTLE_PAYMENT, settle), job(RECHECK_REFUNDS, recheckRefunds)];
}

async function record(db: Db, orderId: string, report: Report): Promise<Payment> {
  const { before, after } = await transaction(db, async (tx) => {
    const before = await lockPayment(tx, orderId);
    if (!before) throw new Error(`Order ${orderId} has no payment.`);
    const { payment, reply } = applyReport(before, report, new Date());
    savePayment(tx, payment);
    if (reply) publish(tx, reply);
    return { before, after: payment };
  });
  reportFailedRefunds(before, after);
  return after;
}

function reportFailedRefunds(before: Payment, { orderId, refunds }: Payment): void {
  for (const [index, { state, number, failureReason }] of refunds.entries()) {
    if (state !== "FAILED" || before.refunds[index]?.state === "FAILED") continue;
    failedRefunds.add(1);
    log.error({ orderId, refund: number, cause: failureReason }, "refund failed for good");
  }
}
