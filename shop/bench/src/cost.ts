import { table } from "@waybill/stack";
import { IN_FLIGHT, quantile } from "./drive.ts";
import { rounded } from "./report.ts";
import type { Contender } from "./rounds.ts";
import { countCpu, type Processes, sum } from "./usage.ts";

/** Milliseconds of CPU for each checkout, by process. */
type Cost = Record<string, number>;

export function createCostMeter(): {
  costed(name: string, run: Contender, processes: Processes): Contender;
  describe(): string;
} {
  const costs = new Map<string, Cost[]>();
  /** Keeps the CPU time for each checkout of its turns at full load. */
  const costed =
    (name: string, run: Contender, processes: Processes): Contender =>
    async (load) => {
      const used = countCpu(processes);
      const pace = await run(load);
      const each = Object.entries(used()).map(([part, ms]) => [part, ms / pace.count]);
      if (load.inFlight === IN_FLIGHT)
        costs.set(name, [...(costs.get(name) ?? []), Object.fromEntries(each)]);
      return pace;
    };
  return { costed, describe: () => describeCosts(costs) };
}

/** Each contender's median turn, leaving out its warm-up. */
function describeCosts(costs: Map<string, Cost[]>): string {
  const total = (cost: Cost): number => sum(Object.values(cost));
  const columns = [...costs.values()].map(([, ...turns]) => {
    const median = quantile(turns.map(total), 0.5);
    return turns.find((turn) => total(turn) === median) ?? {};
  });
  const parts = [...new Set(columns.flatMap(Object.keys))];
  return table(
    ["CPU ms a checkout", ...costs.keys()],
    [
      ...parts.map((part) => [part, ...columns.map(({ [part]: ms }) => ms && rounded(ms))]),
      ["in all", ...columns.map((column) => rounded(total(column)))],
    ],
  );
}
