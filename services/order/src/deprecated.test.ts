import { expect, test } from "vitest";
import { advance, commandFor, eventFor, REPLIES, UNSTARTED } from "./deprecated.ts";

const STEP_MS = 30_000;

/** Plays events from the start. TIMED_OUT comes at the deadline; an ignored event starts null. */
function play(...events) {
  let [saga, now, started] = [UNSTARTED, new Date(0), null];
  for (const each of ["PLACED", ...events]) {
    const event = typeof each === "string" ? { type: each } : each;
    if (event.type === "TIMED_OUT") now = saga.deadline ?? now;
    const transition = advance(saga, event, { now, stepTimeoutMs: STEP_MS });
    [saga, started] = [transition?.saga ?? saga, transition?.started ?? null];
  }
  return { ...saga, started, waitMs: saga.deadline && saga.deadline - now };
}

const PAID = ["STOCK_RESERVED", "PAYMENT_CHARGED", "STOCK_COMMITTED"];
const UNDO_BOTH = ["RELEASE_STOCK", "REVERSE_PAYMENT"];
const refundFailed = (round) => ({ type: "PAYMENT_REVERSAL_FAILED", round, detail: "card_closed" });

test.each([
  [[], "PENDING", null, ["RESERVE_STOCK"]],
  [["STOCK_RESERVED"], "PENDING", null, ["CHARGE_PAYMENT"]],
  [["STOCK_RESERVED", "PAYMENT_CHARGED"], "CONFIRMED", null, ["COMMIT_STOCK"]],
  [PAID, "CONFIRMED", null, []],
  [[...PAID, "SHIPPED", "DELIVERED"], "DELIVERED", null, []],
  [
    ["STOCK_RESERVED", "PAYMENT_CHARGED", "SHIPPED", "TIMED_OUT"],
    "SHIPPED",
    null,
    ["COMMIT_STOCK"],
  ],
  [["STOCK_REJECTED"], "CANCELLED", "OUT_OF_STOCK", []],
  [["STOCK_RESERVED", "PAYMENT_DECLINED"], "CANCELLING", "PAYMENT_DECLINED", ["RELEASE_STOCK"]],
  [["TIMED_OUT"], "CANCELLING", "TIMED_OUT", ["RELEASE_STOCK"]],
  [["STOCK_RESERVED", "TIMED_OUT"], "CANCELLING", "TIMED_OUT", UNDO_BOTH],
  [["CANCEL_REQUESTED"], "CANCELLING", "REQUESTED", ["RELEASE_STOCK"]],
  [["STOCK_RESERVED", "CANCEL_REQUESTED"], "CANCELLING", "REQUESTED", UNDO_BOTH],
  [[...PAID, "CANCEL_REQUESTED"], "CANCELLING", "REQUESTED", UNDO_BOTH],
  [[...PAID, "CANCEL_REQUESTED", "PAYMENT_REVERSED"], "CANCELLING", "REQUESTED", []],
  [
    [...PAID, "CANCEL_REQUESTED", "PAYMENT_REVERSED", "STOCK_RELEASED"],
    "CANCELLED",
    "REQUESTED",
    [],
  ],
  [["STOCK_RESERVED", "PAYMENT_CHARGED", "TIMED_OUT"], "CONFIRMED", null, ["COMMIT_STOCK"]],
  [
    [...PAID, "CANCEL_REQUESTED", "STOCK_RELEASED", "TIMED_OUT"],
    "CANCELLING",
    "REQUESTED",
    ["REVERSE_PAYMENT"],
  ],
])("%j leads to %s (%s), and starts %j", (events, state, cancelReason, started) => {
  expect(play(...events)).toMatchObject({ state, cancelReason, started });
});

test.each([
  [["STOCK_RESERVED", "STOCK_RESERVED"]],
  [["TIMED_OUT", "STOCK_RESERVED"]],
  [["STOCK_RESERVED", "TIMED_OUT", "PAYMENT_CHARGED"]],
  [["STOCK_REJECTED", "CANCEL_REQUESTED"]],
  [[...PAID, "TIMED_OUT"]],
  [["STOCK_RESERVED", "SHIPPED"]],
  [[...PAID, "DELIVERED"]],
  [[...PAID, "SHIPPED", "CANCEL_REQUESTED"]],
  [[...PAID, "CANCEL_REQUESTED", "SHIPPED"]],
  [[...PAID, "RETRY_REQUESTED"]],
])("the last of %j is ignored", ([...events]) => {
  expect(play(...events)).toEqual({ ...play(...events.slice(0, -1)), started: null });
});

test("resends slow down, up to a limit, and never stop", () => {
  const waits = [0, 1, 2, 3, 9].map(
    (count) => play("CANCEL_REQUESTED", ...Array(count).fill("TIMED_OUT")).waitMs / STEP_MS,
  );

  expect(waits).toEqual([1, 2, 4, 8, 8]);
});

test("a refund that fails for good waits for an operator, whose retry is a new round", () => {
  const failed = [...PAID, "CANCEL_REQUESTED", refundFailed(1)];

  expect(play(...failed, "TIMED_OUT").started).toEqual(["RELEASE_STOCK"]);
  expect(play(...failed, "STOCK_RELEASED")).toMatchObject({
    state: "CANCELLING",
    flag: "The refund failed: card_closed",
    deadline: null,
  });
  expect(play(...failed, "STOCK_RELEASED", "RETRY_REQUESTED")).toMatchObject({
    flag: null,
    reversalRound: 2,
    started: ["REVERSE_PAYMENT"],
  });
  expect(play(...failed, "RETRY_REQUESTED", refundFailed(1)).flag).toBeNull();
});

test("commands and replies translate to and from steps and events", () => {
  const order = { id: "o", userId: "u", currency: "USD", totalMinor: 5n, reversalRound: 2 };
  const rejected = { $typeName: "inventory.v1.StockRejected", skus: ["A"], unitsLeft: {} };

  expect(commandFor("CHARGE_PAYMENT", order)).toMatchObject({
    orderId: "o",
    amount: { amountMinor: 5n },
  });
  expect(commandFor("REVERSE_PAYMENT", order)).toMatchObject({ userId: "u", round: 2 });
  expect(commandFor("COMMIT_STOCK", order)).toEqual({
    $typeName: "inventory.v1.CommitStock",
    orderId: "o",
    userId: "u",
  });
  expect(eventFor(rejected)).toEqual({ type: "STOCK_REJECTED", detail: "too few of A" });
  expect(REPLIES).toHaveLength(8);
});
