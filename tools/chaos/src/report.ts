import { describeAudit } from "@waybill/audit";
import { table } from "@waybill/stack";
import { isClean, type RunResult } from "./run.ts";

export function describeRun(result: RunResult, seed: number): string {
  const { faults, tries, crashes, wrongAnswers, audit } = result;
  const kinds = [...Map.groupBy(faults, ({ kind }) => kind)].sort(([a], [b]) => a.localeCompare(b));
  const rows = [...kinds, ["all", faults] as const].map(([kind, same]) => {
    const times = same.map(({ recoveryMs }) => Math.round(recoveryMs)).sort((a, b) => a - b);
    return [kind, same.length, times[Math.floor(times.length / 2)], times.at(-1)];
  });
  const orders = Object.values(audit.orders).reduce((sum, count) => sum + count, 0);
  const answers = Object.entries(tries).map(([ending, count]) => `${count} × ${ending}`);
  return [
    table(["Fault", "Count", "Median recovery (ms)", "Longest (ms)"], rows),
    `Clients' tries: ${answers.join(", ")}`,
    describeAudit(audit),
    ...wrongAnswers.map((answer) => `Wrong answer: ${answer}`),
    ...crashes.map((crash) => `Died by itself: ${crash}`),
    `${isClean(result) ? "Passed" : "FAILED"}: ${orders} orders, ${faults.length} faults, ${audit.violations.length} violations, seed ${seed}.`,
  ].join("\n\n");
}
