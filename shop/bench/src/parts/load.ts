import { setTimeout as sleep } from "node:timers/promises";
import { table } from "@waybill/stack";
import { spreadCart } from "../cart.ts";
import { drawChart, type Point } from "../chart.ts";
import { IN_FLIGHT, openLoop } from "../drive.ts";
import { atLeast, atMost, type Findings, rounded } from "../report.ts";
import { compare, type Plan } from "../rounds.ts";
import { readMemory, sum } from "../usage.ts";
import type { Rig } from "../waybill/rig.ts";

/** Shares of the peak. */
const LOADS = [0.1, 0.25, 0.5, 0.75, 1, 1.5];
const OVERLOAD = 3;
/** In turns. At the default of 10 seconds, it is twice the saga's step timeout. */
const OVERLOAD_LENGTH = 6;
/** The gateway goes on limiting concurrent calls for two seconds after its last refusal. */
const CALM_MS = 2500;

/** A sudden jump from nothing to three times what the stack can take, and latency at lesser loads. */
export async function measureLoad(rig: Rig, plan: Plan): Promise<Findings & { chart: string }> {
  const { peak } = await compare({ peak: rig.checkouts(spreadCart) }, IN_FLIGHT, plan);
  const megabytes = (): number => sum(Object.values(readMemory(rig.processes)));

  async function offer(share: number, seconds: number) {
    plan.signal.throwIfAborted();
    const perSecond = peak.perSecond * share;
    plan.progress(`Offering ${perSecond.toFixed(0)} checkouts a second`);
    const memory = [megabytes()];
    const watch = setInterval(() => memory.push(megabytes()), (seconds * 1000) / 9);
    const paces = await openLoop(() => rig.shop.checkOut(spreadCart()), {
      perSecond,
      seconds,
    }).finally(() => clearInterval(watch));
    await rig.untilQuiet();
    const { CONFIRMED: confirmed, REFUSED: refused, ...cancelled } = paces;
    if (refused) await sleep(CALM_MS, undefined, { signal: plan.signal });
    const lost = sum(Object.values(cancelled).map(({ count }) => count));
    return { offered: perSecond, confirmed, refused, lost, memory };
  }

  // First, while the client has few connections open.
  const overload = await offer(OVERLOAD, plan.seconds * OVERLOAD_LENGTH);
  const steps = [];
  for (const share of LOADS) steps.push(await offer(share, plan.seconds));
  steps.push(overload);

  const rows = steps.map(({ offered, confirmed, refused, lost }) =>
    [
      offered,
      confirmed?.perSecond,
      confirmed?.medianMs,
      confirmed?.p99Ms,
      refused?.perSecond,
      refused?.medianMs,
      refused?.p99Ms,
      lost,
    ].map((figure) => figure && rounded(figure)),
  );
  const points = steps.flatMap(({ offered, confirmed }): Point[] =>
    confirmed ? [{ offered, ...confirmed }] : [],
  );
  const { confirmed, refused, lost, memory } = overload;
  const best = Math.max(peak.perSecond, ...steps.map((step) => step.confirmed?.perSecond ?? 0));
  return {
    chart: drawChart(points),
    tables: [
      table(
        [
          "Offered",
          "Confirmed",
          "Median ms",
          "p99 ms",
          "Refused",
          "Median ms",
          "p99 ms",
          "Cancelled",
        ],
        rows,
      ),
      `The peak was ${rounded(peak.perSecond)} a second. MB when idle: ${rounded(rig.idleMegabytes)}. Through the overload: ${memory.map(rounded).join(", ")}.`,
    ],
    verdicts: [
      atLeast(
        "Overload: confirmed, against the best rate",
        (100 * (confirmed?.perSecond ?? 0)) / best,
        80,
        "%",
      ),
      atMost("Overload: sagas that timed out", lost, 0, "orders"),
      atMost("Overload: refusals, p99", refused?.p99Ms ?? 0, 160, "ms"),
      atMost("Overload: memory, against idle", Math.max(...memory) / rig.idleMegabytes, 1.5),
    ],
  };
}
