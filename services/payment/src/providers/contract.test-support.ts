import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";

export function chargeOf(method = "pm_card_visa", fields = {}) {
  return { orderId: randomUUID(), currency: "USD", amountMinor: 1000n, method, ...fields };
}

export function refundOf(intentId, amountMinor, fields = {}) {
  const key = randomUUID();
  return {
    intentId,
    key,
    currency: "USD",
    amountMinor,
    providerId: null,
    createdAt: new Date(),
    ...fields,
  };
}

/** What every provider must do. `movements(intentId)` reads its own books: a charge is +, a refund -. */
export function testProviderContract(provider, movements) {
  const open = async (method) => (await provider.create(chargeOf(method))).id;
  const charged = async () => (await provider.confirm(await open())).id;
  const statusAfterEachCall = async (id) => [
    (await provider.confirm(id)).status,
    (await provider.cancel(id)).status,
    (await provider.lookUp(id)).status,
  ];

  test("an order gets one intent, which moves no money", async () => {
    const charge = chargeOf();
    const { id } = await provider.create(charge);

    expect(await provider.create(charge)).toMatchObject({ id, status: "OPEN" });
    expect(await provider.lookUp(id)).toMatchObject({ id, status: "OPEN" });
    expect(await movements(id)).toEqual([]);
  });

  test("an intent is charged once, and can then not be cancelled", async () => {
    const id = await open();
    await Promise.all([provider.confirm(id), provider.confirm(id)]);

    expect(await statusAfterEachCall(id)).toEqual(["CHARGED", "CHARGED", "CHARGED"]);
    expect(await movements(id)).toEqual([1000]);
  });

  test("a decline is a final answer", async () => {
    const id = await open("pm_card_chargeDeclined");

    expect(await provider.confirm(id)).toMatchObject({
      status: "DECLINED",
      declineReason: "card_declined",
    });
    expect(await statusAfterEachCall(id)).toEqual(["DECLINED", "DECLINED", "DECLINED"]);
    expect(await movements(id)).toEqual([]);
  });

  test("an unknown payment method is declined", async () => {
    const created = await provider.create(chargeOf("pm_unheard_of"));
    const last = created.status === "OPEN" ? await provider.confirm(created.id) : created;

    expect(last.status).toBe("DECLINED");
  });

  test("a cancelled intent cannot be charged", async () => {
    const id = await open();
    await provider.cancel(id);

    expect(await statusAfterEachCall(id)).toEqual(["CANCELLED", "CANCELLED", "CANCELLED"]);
    expect(await movements(id)).toEqual([]);
  });

  test("a key makes one refund", async () => {
    const request = refundOf(await charged(), 300n);
    const [first, twin] = await Promise.all([provider.refund(request), provider.refund(request)]);

    expect(first.status).toBe("SUCCEEDED");
    expect(twin).toEqual(first);
    expect(await provider.refund({ ...request, providerId: first.id })).toEqual(first);
    expect(await movements(request.intentId)).toEqual([1000, -300]);
  });

  test("refunds add up to the charge, and no further", async () => {
    const id = await charged();
    const statuses = [];
    for (const amount of [600n, 401n, 400n])
      statuses.push((await provider.refund(refundOf(id, amount))).status);

    expect(statuses).toEqual(["SUCCEEDED", "FAILED", "SUCCEEDED"]);
    expect(await movements(id)).toEqual([1000, -600, -400]);
  });

  describe.runIf(provider.listCharges)("the list of charges", () => testChargeListing(provider));
}

/** Every page of a provider's charges, as one list. */
export async function allCharges(provider, query = {}) {
  const charges = [];
  let pageToken = "";
  do {
    const page = await provider.listCharges({ pageSize: 100, ...query, pageToken });
    expect(page.charges.length).toBeLessThanOrEqual(query.pageSize ?? 100);
    charges.push(...page.charges);
    pageToken = page.nextPageToken;
  } while (pageToken);
  return charges;
}

function testChargeListing(provider) {
  const charged = async (charge = chargeOf()) =>
    (await provider.confirm((await provider.create(charge)).id)).id;
  const listedIds = async (query) =>
    (await allCharges(provider, query)).map(({ intentId }) => intentId);

  test("gives a charge's order, amount, refunds and time", async () => {
    const charge = chargeOf();
    const intentId = await charged(charge);
    for (const amount of [300n, 200n, 501n]) await provider.refund(refundOf(intentId, amount));

    const [newest] = await allCharges(provider);
    expect(newest).toEqual({
      intentId,
      orderId: charge.orderId,
      currency: "USD",
      amountMinor: 1000n,
      refundedMinor: 500n,
      chargedAt: expect.any(Date),
    });
    expect(Math.abs(Date.now() - newest.chargedAt)).toBeLessThan(60_000);
  });

  test("leaves out intents that took no money", async () => {
    const before = await listedIds();
    await provider.create(chargeOf());
    await provider.cancel((await provider.create(chargeOf())).id);
    await charged(chargeOf("pm_card_chargeDeclined"));

    expect(await listedIds()).toEqual(before);
  });

  test("gives each charge once, newest first, whatever the size of its pages", async () => {
    const made = [await charged(), await charged(), await charged()];
    const listed = await listedIds({ pageSize: 2 });

    expect(listed.slice(0, 3)).toEqual(made.toReversed());
    expect(listed).toEqual(await listedIds());
  });

  test("keeps to the times asked for", async () => {
    const id = await charged();
    const [{ chargedAt }] = await allCharges(provider);
    const after = (ms) => new Date(chargedAt.getTime() + ms);

    expect(await listedIds({ from: chargedAt, before: after(1) })).toContain(id);
    expect(await listedIds({ from: after(1000) })).not.toContain(id);
    expect(await listedIds({ before: chargedAt })).not.toContain(id);
    const allTime = { from: new Date("0001-01-01"), before: new Date("9999-12-31") };
    expect(await listedIds(allTime)).toContain(id);
  });

  test("refuses a page token that it did not give out", async () => {
    await expect(provider.listCharges({ pageSize: 1, pageToken: "junk" })).rejects.toMatchObject({
      name: "PageTokenError",
    });
  });
}
