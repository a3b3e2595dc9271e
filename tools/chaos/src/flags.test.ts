import { expect, test } from "vitest";
import { readFlags } from "./flags.ts";

test.each([
  ["--topology big", /--topology is "big".*single, ha/s],
  ["--topology ha --only failover,flood", /--only is "flood".*locked-row/s],
  ["--topology ha --path order:mail", /--path is "order:mail".*order:postgres/s],
  ["--topology ha --hold 0", /--hold is "0".*from 1 to 600/s],
  ["--only failover", /--only is for the ha topology/],
  ["--faults many", /--faults is "many"/],
])("%s is refused with what would do", (args, message) => {
  expect(() => readFlags(args.split(" "))).toThrow(message);
});

test("without --faults, each kind that was asked for strikes once", () => {
  expect(readFlags(["--topology", "ha", "--only", "failover,locked-row"]).run.faults).toBe(2);
});
