import { currentContext } from "@waybill/context";
import Stripe from "stripe";

export interface StripeAccount {
  url: string;
  secretKey: string;
}

const REQUEST_TIMEOUT_MS = 10_000;

export function createClient({ url, secretKey }: StripeAccount): Stripe {
  const { protocol, hostname, port } = new URL(url);
  const secure = protocol === "https:";
  return new Stripe(secretKey, {
    protocol: secure ? "https" : "http",
    host: hostname,
    port: port || (secure ? 443 : 80),
    httpClient: Stripe.createFetchHttpClient(fetchInContext),
    timeout: REQUEST_TIMEOUT_MS,
    // `guardProvider` retries, within a budget and a deadline.
    maxNetworkRetries: 0,
    telemetry: false,
  });
}

/** The SDK takes no abort signal, so this ends its requests with the work that made them. */
const fetchInContext: typeof fetch = (url, init) => {
  const signals = [currentContext().signal, ...(init?.signal ? [init.signal] : [])];
  return fetch(url, { ...init, signal: AbortSignal.any(signals) });
};
