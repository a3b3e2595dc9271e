import { join } from "node:path";
import { run } from "@waybill/stack";
import { expect, test } from "vitest";

test("a short run measures every contender and passes its audits", {
  timeout: 900_000,
}, async () => {
  const args = [
    "checkout",
    "counts",
    "grpc",
    "rewind",
    "stored",
    "--seconds=1",
    "--rounds=1",
    "--orders=100",
  ];
  const main = join(import.meta.dirname, "main.ts");
  const { ok, output } = await run({ file: process.execPath, args: [main, ...args] });

  expect(ok, output).toBe(true);
  for (const contender of [
    "Waybill, one SKU",
    "DBOS",
    "Restate",
    "checkout, alone",
    "A restart with offsets rewound",
    "Bare script",
    "Bare connect-node",
    "large",
  ])
    expect(output).toMatch(new RegExp(`^\\W*${contender}\\W+\\d`, "m"));
  expect(output.match(/The audit passed: \d/g)).toHaveLength(4);
  expect(output).not.toContain("NaN");
});
