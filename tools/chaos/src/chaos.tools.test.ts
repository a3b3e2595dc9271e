import { expect, test } from "vitest";
import { KINDS } from "./ha/inject.ts";
import { haTopology } from "./ha/topology.ts";
import { describeRun } from "./report.ts";
import { isClean, runChaos } from "./run.ts";
import { singleTopology } from "./single/topology.ts";

const base = { seed: 1, ordersPerSecond: 10, progress: () => {} };
// Low enough for a busy machine to work off what gathers during a fault.
const haBase = { ...base, orders: 1, ordersPerSecond: 5 };

function withDamage(name: string) {
  return {
    NODE_OPTIONS: `--import=${new URL(`./sabotage.test-support.ts?${name}`, import.meta.url)}`,
  };
}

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
  // It never goes quiet: a late charge that nobody reverses is polled for ever.
  const result = await runChaos({
    ...base,
    topology: singleTopology(),
    orders: 150,
    faults: 0,
    env: withDamage("deduplication-and-refund"),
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
  // The rules that know no shop find both too.
  expect(describeRun(result, base.seed)).toMatch(/has the same caller and key as checkout/);
  expect(describeRun(result, base.seed)).toMatch(/its step charge-payment is still in effect/);
});

test("a highly available stack stays right under each partial fault", {
  timeout: 1_200_000,
}, async ({ signal }) => {
  // Just past DATABASE_STATEMENT_TIMEOUT. The share in time depends on the machine, so it is only printed.
  const topology = haTopology({ holdMs: 12_000 });
  const result = await runChaos({ ...haBase, topology, faults: KINDS.length, signal });
  const report = describeRun(result, base.seed);
  console.log(report);

  expect(isClean(result), report).toBe(true);
  expect(result.faults.map(({ kind }) => kind).sort()).toEqual(KINDS.toSorted());
  expect(result.faults.filter(({ untouched }) => untouched?.counted)).toHaveLength(7);
  expect(result.audit.orders.CONFIRMED).toBeGreaterThan(10);
});

test("if commits are trusted before the standby has them, a failover loses acknowledged orders", {
  timeout: 600_000,
}, async ({ signal }) => {
  // No wait for quiet, since no wait brings back an order that is gone.
  const result = await runChaos({
    ...haBase,
    topology: haTopology({ kinds: ["standby-away-then-failover"] }),
    faults: 1,
    env: withDamage("durability"),
    signal,
    quietLimitMs: 0,
  });

  expect(isClean(result)).toBe(false);
  expect(describeRun(result, base.seed)).toMatch(
    /[\da-f-]{36} +was acknowledged, but does not exist/,
  );
});
