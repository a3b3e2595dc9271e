import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";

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
}
