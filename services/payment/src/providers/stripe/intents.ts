import type Stripe from "stripe";
import type { ChargeRequest, Intent, RefusedCharge } from "../../provider.ts";
import { stripeAmount } from "./amount.ts";
import { asRefusal, withSpareKeys } from "./errors.ts";

const SPARE_KEYS = 3;

/** Stripe has no final state for a decline, so we cancel the intent, and mark it with this reason. */
const DECLINED = "abandoned";

export async function createIntent(
  stripe: Stripe,
  { orderId, currency, amountMinor, method }: ChargeRequest,
): Promise<Intent | RefusedCharge> {
  const amount = stripeAmount(currency, amountMinor);
  if (amount === undefined)
    return { id: null, status: "DECLINED", declineReason: "invalid_amount" };
  const params: Stripe.PaymentIntentCreateParams = {
    amount,
    currency: currency.toLowerCase(),
    payment_method: method,
    allowed_payment_method_types: ["card"],
    metadata: { order_id: orderId },
  };
  const created = await withSpareKeys(`intent/${orderId}`, SPARE_KEYS, (idempotencyKey) =>
    stripe.paymentIntents.create(params, { idempotencyKey }),
  ).catch(asRefusal);
  return "refused" in created
    ? { id: null, status: "DECLINED", declineReason: created.refused }
    : toIntent(created);
}

/** It takes no key of ours: an intent charges at most once, and a key could only replay a 500. */
export async function confirmIntent(stripe: Stripe, id: string): Promise<Intent> {
  const answer = await stripe.paymentIntents.confirm(id).catch(asRefusal);
  if (!("refused" in answer)) return conclude(stripe, answer);
  const intent = await stripe.paymentIntents.retrieve(id);
  return intent.status === "requires_confirmation"
    ? decline(stripe, id, answer.refused)
    : conclude(stripe, intent);
}

export async function cancelIntent(stripe: Stripe, id: string): Promise<Intent> {
  return toIntent(await tryToCancel(stripe, id, "requested_by_customer"));
}

export async function lookUpIntent(stripe: Stripe, id: string): Promise<Intent> {
  return conclude(stripe, await stripe.paymentIntents.retrieve(id));
}

/** Checkout cannot ask the customer for another card or for 3-D Secure, so either need is a decline. */
async function conclude(stripe: Stripe, intent: Stripe.PaymentIntent): Promise<Intent> {
  const { id, status, last_payment_error: error } = intent;
  if (status === "requires_action") return decline(stripe, id, "authentication_required");
  if (status === "requires_payment_method") return decline(stripe, id, error?.code);
  return toIntent(intent);
}

async function decline(stripe: Stripe, id: string, reason: string | undefined): Promise<Intent> {
  return toIntent(await tryToCancel(stripe, id, DECLINED), reason);
}

async function tryToCancel(
  stripe: Stripe,
  id: string,
  reason: Stripe.PaymentIntentCancelParams["cancellation_reason"],
): Promise<Stripe.PaymentIntent> {
  const answer = await stripe.paymentIntents
    .cancel(id, { cancellation_reason: reason })
    .catch(asRefusal);
  return "refused" in answer ? stripe.paymentIntents.retrieve(id) : answer;
}

function toIntent(
  { id, status, cancellation_reason }: Stripe.PaymentIntent,
  declineReason = "declined",
): Intent {
  switch (status) {
    case "requires_confirmation":
      return { id, status: "OPEN" };
    case "succeeded":
      return { id, status: "CHARGED" };
    case "canceled":
      return cancellation_reason === DECLINED
        ? { id, status: "DECLINED", declineReason }
        : { id, status: "CANCELLED" };
    default:
      return { id, status: "PROCESSING" };
  }
}
