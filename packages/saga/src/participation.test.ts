import { create } from "@bufbuild/protobuf";
import { expect, test } from "vitest";
import { deposits, M, slots } from "./clinic.test-support.ts";
import { answerPending, receiveCommand } from "./participation.ts";

/** A name is a command. `[phase, name]` answers a pending phase. Gives the last reply and the handlers that ran. */
function play(rules, events, state = new Map()) {
  const ran = [];
  const handlers = rules.handlers.map(([phase, handler]) => [
    phase,
    { ...handler, run: (...args) => ran.push(phase) && handler.run(...args) },
  ]);
  const loaded = { participant: { ...rules, handlers }, state, participations: new Map() };
  const replies = events.map((event) => {
    if (Array.isArray(event)) return answerPending(loaded, "v", event[0], create(M[event[1]]));
    const [name, round = 1] = event.split(" ");
    return receiveCommand(loaded, create(M[name], { id: "v", slot: "9:00", round: Number(round) }));
  });
  return { ran, reply: replies.at(-1), name: replies.at(-1)?.$typeName.split(".").at(-1) };
}

test.each([
  [["HoldSlot", "HoldSlot"], ["action"], "SlotHeld"],
  [["HoldSlot", "ConfirmSlot", "ConfirmSlot", "HoldSlot"], ["action", "confirm"], "SlotConfirmed"],
  [["HoldSlot", "FreeSlot", "FreeSlot"], ["action", "undo"], "SlotFreed"],
  [["HoldSlot", "ConfirmSlot", "FreeSlot"], ["action", "confirm", "undo"], "SlotFreed"],
  [["HoldSlot", "FreeSlot", "ConfirmSlot", "HoldSlot"], ["action", "undo"], "SlotFreed"],
  [["FreeSlot", "HoldSlot"], [], "SlotFreed"],
])("%j runs %j and answers %s", (commands, ran, name) => {
  expect(play(slots, commands)).toMatchObject({ ran, name, reply: { id: "v" } });
});

test("a refusal is final, and its undo takes nothing from whoever holds the slot", () => {
  const taken = () => new Map([["9:00", {}]]);

  expect(play(slots, ["HoldSlot", "FreeSlot"], taken())).toMatchObject({
    ran: ["action"],
    name: "SlotFreed",
  });
  expect(play(slots, ["HoldSlot", "FreeSlot", "HoldSlot"], taken())).toMatchObject({
    ran: ["action"],
    reply: { reason: "9:00 is taken" },
  });
});

const [TAKEN, FAILED] = [
  ["action", "DepositTaken"],
  ["undo", "ReturnFailed"],
];
const RETURNING = ["TakeDeposit", TAKEN, "ReturnDeposit"];

test.each([
  [["TakeDeposit", "TakeDeposit"], ["action"], undefined],
  [
    ["TakeDeposit", TAKEN, ["action", "DepositDeclined"], "TakeDeposit"],
    ["action"],
    "DepositTaken",
  ],
  [["TakeDeposit", "ReturnDeposit"], ["action"], undefined],
  [["TakeDeposit", "ReturnDeposit", TAKEN], ["action", "undo"], undefined],
  [["TakeDeposit", "ReturnDeposit", ["action", "DepositDeclined"]], ["action"], "DepositReturned"],
  [[...RETURNING, FAILED, "ReturnDeposit 1"], ["action", "undo"], "ReturnFailed"],
  [[...RETURNING, FAILED, "ReturnDeposit 2"], ["action", "undo", "undo"], undefined],
  [
    [...RETURNING, ["undo", "DepositReturned"], "ReturnDeposit 2"],
    ["action", "undo"],
    "DepositReturned",
  ],
])("with answers that come later, %j runs %j and answers %s", (events, ran, name) => {
  expect(play(deposits, events)).toMatchObject({ ran, name });
});

test("a failure carries its round", () => {
  expect(play(deposits, [...RETURNING, FAILED, "ReturnDeposit 2", FAILED]).reply.round).toBe(2);
});

test.each([
  [() => create(M.Approved), "clinic.v1.HoldSlot cannot be answered with clinic.v1.Approved."],
  [async () => {}, "cannot be answered with a promise"],
])("a handler that gives what it did not declare is an error", (run, problem) => {
  const rules = { ...slots, handlers: [["action", { ...slots.action, run }]] };

  expect(() => play(rules, ["HoldSlot"])).toThrow(problem);
});

test("a confirmation with no action before it is an error", () => {
  expect(() => play(slots, ["ConfirmSlot"])).toThrow("nothing for v that it could confirm");
});
