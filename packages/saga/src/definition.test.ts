import { expect, test } from "vitest";
import { declareMessages, M, STEPS, slots } from "./clinic.test-support.ts";
import { defineSaga } from "./definition.ts";
import { defineParticipant } from "./participant.ts";
import { POINT_OF_NO_RETURN, parallel } from "./steps.ts";

const { hold, deposit, approval, confirm } = STEPS;
const { Elsewhere } = declareMessages("other", { Elsewhere: {} });

test.each([
  ["no steps", [], "it has no steps"],
  ["an empty parallel", [hold, parallel()], "parallel() needs at least one step"],
  ["a missing undo", [{ ...hold, undo: undefined }], 'step "hold-slot": it needs an `undo`'],
  [
    "no point of no return before a step with no undo",
    [hold, confirm],
    'step "confirm-slot": it needs an `undo`',
  ],
  [
    "a refusable step after it",
    [POINT_OF_NO_RETURN, hold],
    "it can be refused, so it must come before",
  ],
  [
    "two such points",
    [hold, POINT_OF_NO_RETURN, POINT_OF_NO_RETURN],
    "more than one point of no return",
  ],
  ["a name used twice", [hold, { ...deposit, name: "hold-slot" }], "another step has this name"],
  ["a name in capitals", [{ ...hold, name: "Hold" }], "lower-case letters"],
  ["a name that objects have", [{ ...hold, name: "constructor" }], "built-in"],
  [
    "swapped replies",
    [{ ...hold, done: M.SlotTaken, refused: M.SlotHeld }],
    "the proto gives HoldSlot clinic.v1.SlotHeld",
  ],
  ["a refusal left out", [{ ...hold, refused: undefined }], "`refused` is missing"],
  [
    "another package's reply",
    [{ ...deposit, done: Elsewhere }],
    "cannot answer clinic.v1.TakeDeposit",
  ],
  [
    "another step's reply",
    [hold, { ...deposit, done: M.SlotFreed }],
    'already used by "hold-slot"',
  ],
  [
    "a reply with no topic",
    [{ ...deposit, refused: M.Rejected }],
    "clinic.v1.Rejected has no topic",
  ],
  ["a failure with no round", [{ ...deposit, failed: M.Approved }], "needs a field `int32 round`"],
  [
    "an undo that can be refused",
    [{ ...hold, undo: { ...hold.undo, refused: M.Approved } }],
    "an undo cannot be refused",
  ],
  [
    "a wait for the wrong reply",
    [{ ...hold, waits: true, timeout: "1d", done: M.SlotTaken, refused: undefined }],
    "the proto gives HoldSlot",
  ],
  ["a wait with no deadline", [{ ...approval, timeout: undefined }], "it needs a `timeout`"],
  ["a timeout with no unit", [{ ...hold, timeout: "30" }], 'the timeout "30" must be a duration'],
  ["a timeout that is a number", [{ ...hold, timeout: 30 }], 'the timeout "30" must be a duration'],
  [
    "a schema in place of a command",
    [{ ...hold, send: M.HoldSlot }],
    "it needs `send: command(…)`",
  ],
])("a saga with %s is refused", (_, steps, problem) => {
  expect(() => defineSaga("visit", { steps })).toThrow(problem);
});

test.each([
  [
    "a reply that the proto does not give",
    { action: { ...slots.action, done: M.Approved } },
    "action: `done` is clinic.v1.Approved",
  ],
  [
    "an undo that can be refused",
    { undo: { ...slots.undo, refused: M.Approved } },
    "only the action can be refused",
  ],
  [
    "one reply for two commands",
    { undo: { ...slots.undo, done: M.SlotConfirmed } },
    "SlotConfirmed is used twice",
  ],
])("a participant with %s is refused", (_, changes, problem) => {
  expect(() => defineParticipant("slots", { ...slots, ...changes })).toThrow(problem);
});

test("a saga that can be cancelled after the point of no return needs a word on undoing each step", () => {
  const steps = [hold, POINT_OF_NO_RETURN, confirm];

  expect(() => defineSaga("visit", { steps, cancellable: () => true })).toThrow(
    'step "confirm-slot": it needs an `undo`',
  );
});
