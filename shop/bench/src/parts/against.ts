import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { StartError } from "@waybill/stack";
import { spreadCart } from "../cart.ts";
import { createCostMeter } from "../cost.ts";
import { IN_FLIGHT } from "../drive.ts";
import { describeStandings, type Findings } from "../report.ts";
import { compare, type Plan } from "../rounds.ts";
import { type Rig, startRig } from "../waybill/rig.ts";

/** This checkout of the project beside another, such as the one before a change. Each runs its own stack. */
export async function measureAgainst(folder: string, plan: Plan): Promise<Findings> {
  const rigFile = join(folder, benchOf(folder), "src/waybill/rig.ts");
  if (!existsSync(rigFile) || !existsSync(join(folder, "node_modules"))) {
    throw new StartError(
      `${folder} is not an installed checkout of this project.`,
      "Make one with `git worktree add FOLDER REF`, and run `npx pnpm@10.34.9 install` in it.",
    );
  }
  const theirs: { startRig: typeof startRig } = await import(pathToFileURL(rigFile).href);
  await using other = await theirs.startRig(plan);
  await using own = await startRig(plan);

  const meter = createCostMeter();
  const contender = (name: string, rig: Rig) =>
    meter.costed(name, rig.checkouts(spreadCart), rig.processes);
  const contenders = { Other: contender("Other", other), This: contender("This", own) };
  const peak = await compare(contenders, IN_FLIGHT, plan);
  const alone = await compare(contenders, 1, { ...plan, seconds: plan.seconds / 3 });
  const rate = (peak.This.perSecond / peak.Other.perSecond).toFixed(2);
  const time = (alone.This.medianMs / alone.Other.medianMs).toFixed(2);
  return {
    tables: [
      describeStandings(`Checkouts, ${IN_FLIGHT} in flight`, peak),
      describeStandings("One at a time", alone),
      meter.describe(),
      `This confirms ${rate} × as many a second as the other, and one alone takes ${time} × as long.`,
      await other.audit(),
      await own.audit(),
    ],
    verdicts: [],
  };
}

/** Earlier commits have it under tools/. */
function benchOf(checkout: string): string {
  return existsSync(join(checkout, "shop/bench")) ? "shop/bench" : "tools/bench";
}
