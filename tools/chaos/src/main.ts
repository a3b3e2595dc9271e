import { printProgress, runCommand } from "@waybill/stack";
import { readFlags, USAGE } from "./flags.ts";
import { describeRun, summarize } from "./report.ts";
import { isClean, runChaos } from "./run.ts";

await runCommand(async (signal) => {
  const { help, json, run } = readFlags(process.argv.slice(2));
  if (help) {
    console.log(USAGE);
    return 0;
  }

  const { seed } = run;
  const progress = json ? () => {} : printProgress;
  progress(`Seed ${seed}`);
  const result = await runChaos({ ...run, signal, progress });
  console.log(
    json
      ? JSON.stringify({ seed, kinds: summarize(result.faults), ...result }, null, 2)
      : `\n${describeRun(result, seed)}`,
  );
  return isClean(result) ? 0 : 1;
});
