import { expect, test } from "vitest";
import { commandLine, eventually, sandbox } from "./testing/launch.ts";

const { launch } = sandbox();

test("demo shows three outcomes, stops everything and exits 0", async () => {
  const demo = launch(commandLine("demo"));
  expect(await demo.ended, demo.stderr).toBe(0);
  expect(demo.stdout.match(/\w+( \(\w+\))?: charged \$[\d.]+/g)).toEqual([
    "CONFIRMED: charged $28.00",
    "CANCELLED (PAYMENT_DECLINED): charged $0.00",
    "CANCELLED (OUT_OF_STOCK): charged $0.00",
  ]);
  await eventually(() => expect(demo.running()).toEqual([]));
});
