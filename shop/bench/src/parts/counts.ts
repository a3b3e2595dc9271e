import { setTimeout as sleep } from "node:timers/promises";
import { table } from "@waybill/stack";
import { spreadCart } from "../cart.ts";
import { closedLoop, IN_FLIGHT, quantile } from "../drive.ts";
import { atMost, type Findings, rounded } from "../report.ts";
import type { Plan } from "../rounds.ts";
import { countCpu, sum } from "../usage.ts";
import { findOwnSagas } from "../waybill/own-sagas.ts";
import { startRig } from "../waybill/rig.ts";
import { type Counts, tapWire } from "../waybill/wire.ts";

/** After each lone run, so that all that it leaves to do is counted, and shares nothing with the next. */
const REST_MS = 700;

type Totals = Counts & { cpuMs: number };

/** What a checkout asks of Postgres and Kafka, alone and in company. The same for the project's other sagas. */
export async function measureCounts(plan: Plan): Promise<Findings> {
  using wire = tapWire();
  await using rig = await startRig(plan, wire.via);

  async function measure<Result>(work: () => Promise<Result>) {
    const [before, used, startedAt] = [wire.read(), countCpu(rig.processes), performance.now()];
    const result = await work();
    const after = wire.read();
    const totals: Totals = {
      roundTrips: after.roundTrips - before.roundTrips,
      transactions: after.transactions - before.transactions,
      kafkaRequests: after.kafkaRequests - before.kafkaRequests,
      cpuMs: sum(Object.values(used())),
    };
    return { result, totals, ms: performance.now() - startedAt };
  }

  async function inTurn(runOne: () => Promise<unknown>) {
    const times: number[] = [];
    for (let count = 0; count < 2 * plan.seconds; count++) {
      const startedAt = performance.now();
      await runOne();
      times.push(performance.now() - startedAt);
      await sleep(REST_MS, undefined, { signal: plan.signal });
    }
    return { count: times.length, medianMs: quantile(times, 0.5), perSecond: undefined };
  }

  async function together(runOne: () => Promise<unknown>) {
    const pace = await closedLoop(runOne, { inFlight: IN_FLIGHT, seconds: plan.seconds });
    await rig.untilQuiet();
    return pace;
  }

  const checkOut = (watched: boolean) => () => rig.shop.checkOut(spreadCart(), { watched });
  const sagas = [
    { name: "checkout", alone: checkOut(true), many: checkOut(false) },
    ...(await findOwnSagas(rig)).map(([name, run]) => ({ name, alone: run, many: run })),
  ];
  const idle = await sleep(REST_MS).then(() => measure(() => sleep(plan.seconds * 1000)));
  const rows: [string, ...(number | undefined)[]][] = [];
  for (const { name, alone, many } of sagas) {
    plan.progress(`Counting for ${name}`);
    await together(many);
    const crowded = await measure(() => together(many));
    await sleep(REST_MS);
    const lone = await measure(() => inTurn(alone));
    for (const [how, { result, totals, ms }] of [
      ["alone", lone],
      [`${IN_FLIGHT} in flight`, crowded],
    ] as const) {
      const each = (Object.keys(totals) as (keyof Totals)[]).map(
        (key) => (totals[key] - (idle.totals[key] * ms) / idle.ms) / result.count,
      );
      const figures = [...each, result.medianMs, result.perSecond];
      rows.push([`${name}, ${how}`, ...figures.map((figure) => figure && rounded(figure))]);
    }
  }

  const titles = ["SQL round trips", "Transactions", "Kafka requests", "CPU ms", "Median ms"];
  return {
    tables: [table(["For each", ...titles, "A second"], rows), await rig.audit()],
    verdicts: [atMost("SQL round trips, one checkout alone", rows[0]?.[1] ?? NaN, 45, "trips")],
  };
}
