import { describe, expect, test } from "vitest";
import { allCharges, chargeOf, refundOf, testProviderContract } from "../contract.test-support.ts";
import { startStandIn } from "./stand-in.test-support.ts";
import { createStripe } from "./stripe.ts";

const { account, sdk, movements, failNext, expireKeys, changeRefund } = await startStandIn();
const provider = createStripe(account);
const open = async (...charge) => (await provider.create(chargeOf(...charge))).id;
const charged = async (...charge) => (await provider.confirm(await open(...charge))).id;
const UNAVAILABLE = { name: "ProviderUnavailable" };

describe("the contract", () => testProviderContract(provider, movements));

test("a card that needs 3-D Secure is declined, and can no longer be authenticated", async () => {
  const card = { number: "4000002760003184", exp_month: 12, exp_year: 2099, cvc: "123" };
  const id = await open((await sdk.paymentMethods.create({ type: "card", card })).id);

  expect(await provider.confirm(id)).toEqual({
    id,
    status: "DECLINED",
    declineReason: "authentication_required",
  });
  expect((await sdk.paymentIntents.retrieve(id)).status).toBe("canceled");
});

test("a decline is not reported until the intent is cancelled", async () => {
  const id = await open("pm_card_chargeDeclined");
  await failNext("/cancel");

  await expect(provider.confirm(id)).rejects.toMatchObject(UNAVAILABLE);
  expect((await provider.lookUp(id)).status).toBe("DECLINED");
  expect((await sdk.paymentIntents.retrieve(id)).status).toBe("canceled");
});

test.each([
  ["USD", 49n, "amount_too_small"],
  ["USD", 2n ** 53n, "invalid_amount"],
  ["MGA", 100_050n, "invalid_amount"],
])("%s %s is declined", async (currency, amountMinor, declineReason) => {
  const answer = await provider.create(chargeOf("pm_card_visa", { currency, amountMinor }));
  expect(answer).toEqual({ id: null, status: "DECLINED", declineReason });
});

test.each([
  ["JPY", 50_000],
  ["ISK", 5_000_000],
  ["MGA", 500],
])("50000 minor units of %s are charged and refunded as %i", async (currency, amount) => {
  const id = await charged("pm_card_visa", { currency, amountMinor: 50_000n });
  await provider.refund(refundOf(id, 50_000n, { currency }));

  expect(await movements(id)).toEqual([amount, -amount]);
  expect((await allCharges(provider))[0]).toMatchObject({
    currency,
    amountMinor: 50_000n,
    refundedMinor: 50_000n,
  });
});

test("stored 500s do not wedge a charge", async () => {
  const charge = chargeOf();
  await failNext("/payment_intents");
  await expect(provider.create(charge)).rejects.toMatchObject(UNAVAILABLE);
  const { id } = await provider.create(charge);
  for (const acts of [false, true]) {
    await failNext("/confirm", { acts });
    await expect(provider.confirm(id)).rejects.toMatchObject(UNAVAILABLE);
  }

  expect((await provider.lookUp(id)).status).toBe("CHARGED");
});

test("a refund behind a 500 is found, even once its key has expired", async () => {
  const request = refundOf(await charged(), 300n);
  await failNext("/refunds", { acts: true });
  await expect(provider.refund(request)).rejects.toMatchObject(UNAVAILABLE);
  await expireKeys();

  expect((await provider.refund(request)).status).toBe("SUCCEEDED");
  expect(await movements(request.intentId)).toEqual([1000, -300]);
});

test("a refund that a stored 500 stopped gets a new key only after an hour", async () => {
  const request = refundOf(await charged(), 300n);
  await failNext("/refunds");
  await expect(provider.refund(request)).rejects.toMatchObject({ retryable: true });
  await expect(provider.refund(request)).rejects.toMatchObject({ retryable: false });
  await provider.refund({ ...request, createdAt: new Date(request.createdAt - 3_600_000) });

  expect(await movements(request.intentId)).toEqual([1000, -300]);
});

test.each([
  [429, {}, { ...UNAVAILABLE, retryable: true }],
  [400, { "Stripe-Should-Retry": "true" }, { ...UNAVAILABLE, retryable: true }],
  [503, { "Stripe-Should-Retry": "false" }, { ...UNAVAILABLE, retryable: false }],
  [401, {}, { type: "StripeAuthenticationError" }],
])("a %i with %o is no decline", async (status, headers, error) => {
  await failNext("/payment_intents", { status, headers });
  await expect(provider.create(chargeOf())).rejects.toMatchObject(error);
});

test.each([
  ["pending", "PENDING"],
  ["requires_action", "PENDING"],
  ["failed", "FAILED"],
  ["canceled", "FAILED"],
])("a refund that is %s at Stripe is %s", async (status, expected) => {
  const request = refundOf(await charged(), 300n);
  await changeRefund((await provider.refund(request)).id, { status });

  expect((await provider.refund(request)).status).toBe(expected);
});

test("the account's other charges are not listed, and a page of them does not end the list", async () => {
  const ours = await charged();
  const sale = { amount: 700, currency: "usd" };
  await sdk.charges.create({ ...sale, source: "pm_card_visa" });
  for (const metadata of [{}, { order_id: "1042" }])
    await sdk.paymentIntents.create({
      ...sale,
      payment_method: "pm_card_visa",
      allowed_payment_method_types: ["card"],
      confirm: true,
      metadata,
    });

  const { charges, nextPageToken } = await provider.listCharges({ pageSize: 3, pageToken: "" });
  expect(charges).toEqual([]);
  expect(await provider.listCharges({ pageSize: 1, pageToken: nextPageToken })).toMatchObject({
    charges: [{ intentId: ours }],
  });
});

test("a listed charge counts all its refunds, however many, but for those that failed", async () => {
  const id = await charged();
  const refunds = [];
  for (let made = 0; made < 13; made++) refunds.push(await provider.refund(refundOf(id, 10n)));
  await changeRefund(refunds[0].id, { status: "failed" });
  await changeRefund(refunds[1].id, { status: "pending" });

  expect((await allCharges(provider))[0]).toMatchObject({ intentId: id, refundedMinor: 120n });
});
