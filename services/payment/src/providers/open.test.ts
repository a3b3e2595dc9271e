import { loadSettings } from "@waybill/config";
import { expect, test } from "vitest";
import { settings } from "../config.ts";
import { settle } from "../settle.ts";
import { chooseProvider, openProvider } from "./open.ts";

const open = (name, env) =>
  openProvider(
    name,
    loadSettings(settings, { STRIPE_API_URL: "http://127.0.0.1:1", ...env }),
    () => {},
  );
const KEYS = {
  STRIPE_SECRET_KEY: "sk_test_unused",
  STRIPE_WEBHOOK_SECRET: "whsec_never_used_here",
};

test.each([
  ["sandbox", /SANDBOX_DATABASE_URL: is required when PAYMENT_PROVIDER is sandbox$/],
  ["stripe", /STRIPE_SECRET_KEY: is required.*\n.*STRIPE_WEBHOOK_SECRET: is required/],
])("%s names the settings that it lacks", async (name, problem) => {
  await expect(open(name, {})).rejects.toThrow(problem);
});

test.each(["http://stripe.invalid", "https://stripe.invalid/v1", "stripe.invalid"])(
  "%s is refused as Stripe's address",
  (url) => {
    expect(() => loadSettings(settings, { STRIPE_API_URL: url })).toThrow(
      "STRIPE_API_URL: must be",
    );
  },
);

test("a payment is never sent to a provider that did not make it", async () => {
  const { provider } = await open("stripe", KEYS);
  const payment = { orderId: "o", provider: "sandbox", state: "PENDING", intentId: "pi_o" };

  await expect(settle(payment, provider)).rejects.toThrow(
    "needs PAYMENT_PROVIDER=sandbox, not stripe",
  );
});

test("the sandbox is the default in a local run only", () => {
  expect(chooseProvider({ ENVIRONMENT: "local" })).toBe("sandbox");
  expect(chooseProvider({ ENVIRONMENT: "staging", PAYMENT_PROVIDER: "sandbox" })).toBe("sandbox");
  expect(() => chooseProvider({ ENVIRONMENT: "production" })).toThrow(
    "PAYMENT_PROVIDER: is required",
  );
});
