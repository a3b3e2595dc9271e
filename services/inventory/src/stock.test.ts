import { expect, test } from "vitest";
import { applyCommand } from "./stock.ts";

function play(commands, lines = [{ sku: "A", quantity: 2 }]) {
  const level = { available: 5n, reserved: 0n, sold: 0n };
  const stock = { levels: new Map([["A", level]]), reservations: new Map() };
  const replies = commands.map((name) =>
    applyCommand(stock, {
      $typeName: `inventory.v1.${name}Stock`,
      orderId: "o",
      userId: "u",
      lines,
    }),
  );
  return {
    counts: [level.available, level.reserved, level.sold].map(Number),
    reply: replies.at(-1),
  };
}

test.each([
  [["Reserve"], [3, 2, 0], "Reserved"],
  [["Reserve", "Reserve"], [3, 2, 0], "Reserved"],
  [["Reserve", "Commit", "Commit"], [3, 0, 2], "Committed"],
  [["Reserve", "Release", "Release"], [5, 0, 0], "Released"],
  [["Reserve", "Commit", "Release"], [5, 0, 0], "Released"],
  [["Reserve", "Release", "Commit"], [5, 0, 0], "Released"],
  [["Release", "Reserve"], [5, 0, 0], "Released"],
])("%j leaves %j available, reserved and sold, and answers %s", (commands, counts, reply) => {
  expect(play(commands)).toMatchObject({
    counts,
    reply: { $typeName: `inventory.v1.Stock${reply}` },
  });
});

test.each([
  [
    "an unknown SKU beside a good line",
    [
      { sku: "A", quantity: 1 },
      { sku: "B", quantity: 1 },
    ],
    ["B"],
  ],
  [
    "one SKU in two lines that are too many together",
    [
      { sku: "A", quantity: 3 },
      { sku: "A", quantity: 3 },
    ],
    ["A"],
  ],
])("%s is rejected whole, and releasing it returns nothing", (_, lines, skus) => {
  expect(play(["Reserve"], lines)).toMatchObject({ counts: [5, 0, 0], reply: { skus } });
  expect(play(["Reserve", "Release"], lines).counts).toEqual([5, 0, 0]);
});
