import { findViolations } from "@waybill/audit";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createWorld, REAL_RULES } from "./world.test-support.ts";

const RUN = {
  seed: Number(process.env.MODEL_SEED ?? 1),
  numRuns: Number(process.env.MODEL_RUNS ?? 10_000),
};

const METHODS = [
  "pm_card_visa",
  "pm_card_chargeDeclined",
  ...["flaky", "lost_reply", "slow", "late", "refund_fails"].map((name) => `pm_sandbox_${name}`),
];
const WEIGHTS = {
  deliver: 14,
  work: 14,
  duplicate: 4,
  startWorker: 2,
  fail: 1,
  loseAnswer: 1,
  lose: 1,
  cancel: 1,
  refund: 3,
  retry: 1,
  timeOut: 1,
};

const line = fc.record({
  sku: fc.constantFrom("A", "B"),
  quantity: fc.integer({ min: 1, max: 2 }),
});
const checkout = fc.record({
  items: fc.array(line, { minLength: 1, maxLength: 2 }),
  paymentMethod: fc.constantFrom(...METHODS),
});
const move = fc.tuple(
  fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([name, weight]) => Array(weight).fill(name))),
  fc.nat(11),
);

function invariantsHold(rules, observe = () => {}) {
  const checkouts = fc.array(checkout, { minLength: 1, maxLength: 4 });
  return fc.asyncProperty(
    checkouts,
    fc.array(fc.noBias(move), { maxLength: 80, size: "max" }),
    async (placed, schedule) => {
      const world = createWorld(placed, rules);
      for (const [name, draw] of schedule) await world.moves[name](draw);
      await world.runUntilQuiet();
      const books = world.books();
      observe(books);
      const violations = findViolations(books);
      if (violations.length > 0)
        throw new Error(
          violations.map(({ subject, problem }) => `${subject} ${problem}`).join("; "),
        );
    },
  );
}

test("the invariants hold under any schedule of repeated, late, reordered and lost messages", async () => {
  const endings = new Set();
  const observe = ({ orders, ledger }) => {
    for (const { id, state, cancelReason, reversalRound } of orders) {
      const refunded = ledger.some(({ orderId, kind }) => orderId === id && kind === "REFUND");
      endings.add(
        reversalRound > 1
          ? "retried by an operator"
          : `${cancelReason ?? state}${refunded ? ", refunded" : ""}`,
      );
    }
  };
  await fc.assert(invariantsHold(REAL_RULES, observe), RUN);

  // The schedules reached every way that a checkout can end.
  expect([...endings].sort()).toEqual([
    "CONFIRMED",
    "CONFIRMED, refunded",
    "OUT_OF_STOCK",
    "PAYMENT_DECLINED",
    "REQUESTED",
    "REQUESTED, refunded",
    "TIMED_OUT",
    "TIMED_OUT, refunded",
    "retried by an operator",
  ]);
});

test.each([
  [
    "stock keeps no tombstone",
    /holds stock/,
    {
      applyStockCommand(stock, command) {
        const reply = REAL_RULES.applyStockCommand(stock, command);
        if (stock.reservations.get(command.orderId).lines.length === 0)
          stock.reservations.delete(command.orderId);
        return reply;
      },
    },
  ],
  [
    "payment forgets a reversal that comes first",
    /is cancelled, but/,
    {
      applyPaymentCommand: (known, command, now) =>
        REAL_RULES.applyPaymentCommand(known?.amountMinor ? known : undefined, command, now),
    },
  ],
  [
    "an admin's refund overlooks those that are pending",
    /and refunded|never went quiet/,
    {
      requestRefund(payment, request, now) {
        const overlooked = payment.refunds.map((refund) =>
          refund.state === "PENDING" ? { ...refund, state: "FAILED" } : refund,
        );
        const added = REAL_RULES.requestRefund(
          { ...payment, refunds: overlooked },
          request,
          now,
        ).payment?.refunds.at(-1);
        return added && { payment: { ...payment, refunds: [...payment.refunds, added] } };
      },
    },
  ],
  [
    "the saga takes a timed-out charge for a declined one",
    /is cancelled, but|never went quiet/,
    {
      advance: (saga, event, clock) =>
        REAL_RULES.advance(
          saga,
          event.type === "TIMED_OUT" && saga.awaiting.includes("CHARGE_PAYMENT")
            ? { type: "PAYMENT_DECLINED" }
            : event,
          clock,
        ),
    },
  ],
])("the model finds it out if %s", async (_, problem, broken) => {
  const run = fc.assert(invariantsHold({ ...REAL_RULES, ...broken }), {
    ...RUN,
    endOnFailure: true,
  });

  await expect(run).rejects.toMatchObject({ cause: { message: expect.stringMatching(problem) } });
});
