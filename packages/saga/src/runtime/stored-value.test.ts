import { expect, test } from "vitest";
import { fromStored, toStored } from "./stored-value.ts";

test.each([
  [{ total: 2n ** 63n, at: new Date(5), bytes: new Uint8Array([0, 255]), list: [null, 1.5, true] }],
  [{ $bigint: "not one", $typeName: "a.B", $$: { $date: 1 } }],
  [{ nul: "a\0b", half: "\ud800", emoji: "😀" }],
  [JSON.parse('{ "__proto__": { "polluted": true } }')],
])("case %# is read back as it was stored, in JSON that jsonb takes", (data) => {
  const json = JSON.stringify(toStored(data));

  expect(json).not.toMatch(/(?<!\\)\\u(0000|d800)/);
  expect(fromStored(JSON.parse(json))).toEqual(data);
});

test.each([
  [{ seats: new Map() }, "data.seats, which is a Map"],
  [{ list: [1, Number.NaN] }, "data.list[1], which is NaN"],
  [{ notes: { "a\0": 1 } }, "data.notes: a key holds a NUL"],
  [{ list: [undefined] }, "data.list[0], which is undefined"],
  [{ at: new Date("soon") }, "data.at, which is an invalid Date"],
])("what would not be read back is refused by its place", (data, problem) => {
  expect(() => toStored(data)).toThrow(problem);
});
