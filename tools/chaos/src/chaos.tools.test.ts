import { expect, test } from "vitest";
import { describeRun } from "./report.ts";
import { isClean, runChaos } from "./run.ts";
import { singleTopology } from "./single/topology.ts";

const base = { seed: 1, ordersPerSecond: 10, progress: () => {} };

test("a short run with every kind of fault breaks no invariant", { timeout: 1_200_000 }, async ({
  signal,
}) => {
  const result = await runChaos({
    ...base,
    topology: singleTopology(),
    orders: 300,
    faults: 10,
    signal,
  });
  const report = describeRun(result, base.seed);
  console.log(report);

  expect(isClean(result), report).toBe(true);
  expect(new Set(result.faults.map(({ kind }) => kind)).size).toBe(9);
  expect(result.audit.orders.CONFIRMED).toBeGreaterThan(10);
});

test("with deduplication and the refund broken, a run reports both", { timeout: 600_000 }, async ({
  signal,
}) => {
  const env = {
    NODE_OPTIONS: `--import=${new URL("./sabotage.test-support.ts", import.meta.url)}`,
  };
  // It never goes quiet: a late charge that nobody reverses is polled for ever.
  const result = await runChaos({
    ...base,
    topology: singleTopology(),
    orders: 150,
    faults: 0,
    env,
    signal,
    quietLimitMs: 20_000,
  });

  expect(isClean(result)).toBe(false);
  expect(describeRun(result, base.seed)).toMatch(
    /[\da-f-]{36} +has the same user and key as order/,
  );
  expect(describeRun(result, base.seed)).toMatch(
    /[\da-f-]{36} +is cancelled, but was charged \d+ and refunded 0/,
  );
});
