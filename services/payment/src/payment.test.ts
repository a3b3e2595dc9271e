import { expect, test } from "vitest";
import { applyCommand, applyReport } from "./payment.ts";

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

function play(...steps) {
  let payment;
  const replies = [];
  for (const step of steps) {
    const change = step.$typeName
      ? applyCommand(payment, step, new Date(0))
      : applyReport(payment, step);
    payment = change.payment;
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
])("%s", (_, steps, state, refunds, replies) => {
  expect(play(...steps)).toEqual({ state, refunds, replies });
});
