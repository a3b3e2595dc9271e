import {
  oneOf,
  optional,
  password,
  postgresUrl,
  type SettingsOf,
  secret,
  setting,
  text,
} from "@waybill/config";

/** A provider's own settings are optional here, and `checkProvider` requires them once it is chosen. */
export const settings = {
  PAYMENT_PROVIDER: optional(
    setting(
      oneOf("sandbox", "stripe"),
      "`sandbox` or `stripe`. Required, except that a local run gets the sandbox",
    ),
  ),
  SANDBOX_DATABASE_URL: optional(
    secret(postgresUrl(), "The sandbox's ledger, which is a database of its own"),
  ),
  STRIPE_SECRET_KEY: optional(
    secret(
      text(/^[sr]k_\w+$/, "must be a secret key (sk_…) or a restricted one (rk_…)"),
      "Required with `stripe`",
    ),
  ),
  STRIPE_WEBHOOK_SECRET: optional(
    secret(password(), "The webhook endpoint's signing secret. Required with `stripe`"),
  ),
  STRIPE_API_URL: setting(
    text().refine(isSafeOrigin, "must be an https URL with no path, or an http one on 127.0.0.1"),
    "Stripe, or a stand-in for it",
    { default: "https://api.stripe.com" },
  ),
};

export type Settings = SettingsOf<typeof settings>;

const NEEDS = {
  sandbox: ["SANDBOX_DATABASE_URL"],
  stripe: ["STRIPE_SECRET_KEY", "STRIPE_WEBHOOK_SECRET"],
} as const;

/** The sandbox confirms orders that nobody paid for, so only a local run gets it without asking. */
export function checkProvider(given: Settings & { ENVIRONMENT: string }): string[] {
  if (!given.PAYMENT_PROVIDER && given.ENVIRONMENT !== "local")
    return ["PAYMENT_PROVIDER: is required unless ENVIRONMENT is local"];
  const provider = given.PAYMENT_PROVIDER ?? "sandbox";
  return NEEDS[provider]
    .filter((name) => given[name] === undefined)
    .map((name) => `${name}: is required when PAYMENT_PROVIDER is ${provider}`);
}

/** The secret key goes with every request, so it may not leave the machine in the clear. */
function isSafeOrigin(written: string): boolean {
  const url = URL.parse(written);
  if (!url || url.href !== `${url.origin}/`) return false;
  return url.protocol === "https:" || (url.protocol === "http:" && url.hostname === "127.0.0.1");
}
