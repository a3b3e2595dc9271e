import { currentContext, throwIfOver } from "@waybill/context";
import Stripe from "stripe";
import { ProviderUnavailable } from "../../provider.ts";

const { StripeError, StripeCardError, StripeInvalidRequestError } = Stripe.errors;

/** Stripe's final no to a request. */
export interface Refusal {
  refused: string;
}

/** Makes a refusal an answer. Anything else, a bad API key included, says nothing about the payment. */
export function asRefusal(error: unknown): Refusal {
  const refused = error instanceof StripeCardError || error instanceof StripeInvalidRequestError;
  if (!refused || error.headers?.["stripe-should-retry"] === "true") throw error;
  // Not `decline_code`: customers read this, and must not learn that a card is known to be stolen.
  return { refused: error.code ?? "invalid_request" };
}

export function asProviderError(error: unknown): never {
  throwIfOver(currentContext());
  if (!(error instanceof StripeError)) throw error;
  // With no status, no whole answer arrived.
  const { statusCode = 503, headers, message } = error;
  const advice = headers?.["stripe-should-retry"];
  const passing = statusCode >= 500 || statusCode === 409 || statusCode === 429;
  if (!passing && advice !== "true") throw error;
  throw new ProviderUnavailable(`Stripe failed: ${message}`, {
    cause: error,
    retryable: advice !== "false",
  });
}

/**
 * Stripe answers a key that once met a 500 with that 500 for a day. This moves on to a spare key,
 * and every worker takes the spares in the same order, so that workers still meet on one key.
 */
export async function withSpareKeys<Result>(
  key: string,
  spares: number,
  send: (idempotencyKey: string) => Promise<Result>,
): Promise<Result> {
  for (let used = 0; ; used++) {
    try {
      return await send(`${key}/${used}`);
    } catch (error) {
      if (used >= spares || !isStoredFailure(error)) throw error;
    }
  }
}

function isStoredFailure(error: unknown): boolean {
  return (
    error instanceof StripeError &&
    (error.statusCode ?? 0) >= 500 &&
    error.headers?.["idempotent-replayed"] === "true"
  );
}
