import { expect, test } from "vitest";
import { applyCommand, applyReport } from "./payment.ts";
import { requestRefund } from "./refunds.ts";

const ids = { orderId: "o", userId: "u" };
const charge = {
  $typeName: "payment.v1.ChargePayment",
  ...ids,
  amount: { currency: "USD", amountMinor: 100n },
  paymentMethod: "pm",
};
const reverse = (round = 1) => ({ $typeName: "payment.v1.ReversePayment", ...ids, round });
const intent = (status) => ({ intent: { id: "pi", status } });
const refund = (number, status) => ({ number, refund: { id: `re${number}`, status } });
const admin = (amountMinor, currency = "USD") => ({
  adminId: "a",
  amountMinor,
  currency,
  note: "",
});

function apply(payment, step) {
  const now = new Date(0);
  if (step.$typeName) return applyCommand(payment, step, { now, provider: "sandbox" });
  return step.adminId ? requestRefund(payment, step, now) : applyReport(payment, step, now);
}

function play(...steps) {
  let payment;
  const replies = [];
  for (const step of steps) {
    const change = apply(payment, step);
    payment = change.payment ?? payment;
    if (change.refusal) replies.push(change.refusal);
    if (change.reply) replies.push(change.reply.$typeName.replace("payment.v1.Payment", ""));
  }
  return {
    state: payment.state,
    refunds: payment.refunds.map(({ state, amountMinor }) => `${state} ${amountMinor}`),
    replies,
  };
}

const CHARGED = [charge, intent("OPEN"), intent("CHARGED")];

test.each([
  ["a charge", CHARGED, "CHARGED", [], ["Charged"]],
  [
    "a repeated charge, and old news",
    [...CHARGED, charge, intent("OPEN")],
    "CHARGED",
    [],
    ["Charged", "Charged"],
  ],
  ["a decline", [charge, intent("DECLINED")], "DECLINED", [], ["Declined"]],
  ["a reversal that comes first", [reverse(), charge], "CANCELLED", [], ["Reversed", "Reversed"]],
  [
    "a reversal before the intent is saved",
    [charge, reverse(), intent("OPEN")],
    "CANCELLED",
    [],
    ["Reversed"],
  ],
  [
    "a reversal while the provider may still charge",
    [charge, intent("PROCESSING"), reverse()],
    "PENDING",
    [],
    [],
  ],
  [
    "a charge that lands after the reversal",
    [charge, intent("PROCESSING"), reverse(), intent("CHARGED")],
    "CHARGED",
    ["PENDING 100"],
    [],
  ],
  [
    "a repeated reversal",
    [...CHARGED, reverse(), reverse(), refund(1, "SUCCEEDED")],
    "CHARGED",
    ["SUCCEEDED 100"],
    ["Charged", "Reversed"],
  ],
  [
    "a failed refund",
    [...CHARGED, reverse(), refund(1, "FAILED"), reverse()],
    "CHARGED",
    ["FAILED 100"],
    ["Charged", "ReversalFailed", "ReversalFailed"],
  ],
  [
    "a failed refund and a new round",
    [...CHARGED, reverse(), refund(1, "FAILED"), reverse(2), reverse(1), refund(2, "SUCCEEDED")],
    "CHARGED",
    ["FAILED 100", "SUCCEEDED 100"],
    ["Charged", "ReversalFailed", "Reversed"],
  ],
  [
    "a charge that gets no intent",
    [charge, { intent: { id: null, status: "DECLINED" } }],
    "DECLINED",
    [],
    ["Declined"],
  ],
  ["a refund before the charge", [charge, admin(1n)], "PENDING", [], ["NOT_CHARGED"]],
  [
    "a refund in another currency",
    [...CHARGED, admin(1n, "EUR")],
    "CHARGED",
    [],
    ["Charged", "WRONG_CURRENCY"],
  ],
  [
    "a refund of money that a pending one holds",
    [...CHARGED, admin(60n), admin(41n), admin(40n)],
    "CHARGED",
    ["PENDING 60", "PENDING 40"],
    ["Charged", "TOO_MUCH"],
  ],
  [
    "a refund of money that a failed one freed",
    [...CHARGED, admin(60n), refund(1, "FAILED"), admin(100n)],
    "CHARGED",
    ["FAILED 60", "PENDING 100"],
    ["Charged"],
  ],
  [
    "one refund too many",
    [...CHARGED, ...Array(51).fill(admin(1n))],
    "CHARGED",
    Array(50).fill("PENDING 1"),
    ["Charged", "TOO_MANY"],
  ],
  [
    "a reversal that waits for an admin's refund",
    [...CHARGED, admin(30n), reverse(), refund(2, "SUCCEEDED")],
    "CHARGED",
    ["PENDING 30", "SUCCEEDED 70"],
    ["Charged"],
  ],
  [
    "a reversal that takes over an admin's failed refund",
    [
      ...CHARGED,
      admin(30n),
      reverse(),
      refund(2, "SUCCEEDED"),
      refund(1, "FAILED"),
      refund(3, "SUCCEEDED"),
    ],
    "CHARGED",
    ["FAILED 30", "SUCCEEDED 70", "SUCCEEDED 30"],
    ["Charged", "Reversed"],
  ],
  [
    "a refund that fails after it succeeded, and old news",
    [...CHARGED, admin(30n), refund(1, "SUCCEEDED"), refund(1, "FAILED"), refund(1, "SUCCEEDED")],
    "CHARGED",
    ["FAILED 30"],
    ["Charged"],
  ],
  [
    "a refusal of a refund that was made after all",
    [
      ...CHARGED,
      admin(30n),
      refund(1, "SUCCEEDED"),
      { number: 1, refund: { id: null, status: "FAILED" } },
    ],
    "CHARGED",
    ["SUCCEEDED 30"],
    ["Charged"],
  ],
])("%s", (_, steps, state, refunds, replies) => {
  expect(play(...steps)).toEqual({ state, refunds, replies });
});
