import { writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { printProgress, runCommand, StartError, wholeNumber } from "@waybill/stack";
import { measureAgainst } from "./parts/against.ts";
import { measureCheckouts } from "./parts/checkout.ts";
import { measureCounts } from "./parts/counts.ts";
import { measureGrpc } from "./parts/grpc.ts";
import { measureIdle } from "./parts/idle.ts";
import { measureLoad } from "./parts/load.ts";
import { saveProfiles } from "./parts/profile.ts";
import { measureRewind } from "./parts/rewind.ts";
import { measureStored } from "./parts/stored.ts";
import { describeVerdicts, type Findings } from "./report.ts";
import type { Plan } from "./rounds.ts";
import { startRig } from "./waybill/rig.ts";

const USUAL = ["idle", "checkout", "counts", "grpc"];
const PARTS = [...USUAL, "load", "rewind", "stored"];
const WITH_OWN_STACK = ["idle", "counts", "stored"];

const USAGE = `Usage: npx pnpm@10.34.9 bench [PART...] [--seconds N] [--rounds N] [--orders N] [--chart FILE] [--profile FOLDER]
                              [--against FOLDER]

Measures a stack of its own, and then audits it. Exits with 1 if the audit fails, not for a missed target.

  idle      CPU and memory with nothing to do
  checkout  checkouts beside DBOS, Restate and a bare script, which it first installs
  counts    round trips, transactions and Kafka requests for a checkout, and for each saga from new:saga
  grpc      unary calls beside bare grpc-js and connect-node
  load      a jump to three times the peak, and latency against offered load
  rewind    recovery after consumer offsets are set back to the start
  stored    a stack with many orders beside one with a tenth as many
  all       all of these (default: ${USUAL.join(", ")})

  --seconds  the length of a turn (default: 10)
  --rounds   how many turns each contender gets, after a longer one to warm up (default: 5)
  --orders   for stored (default: 1000000)
  --chart    where load writes its chart, as SVG
  --profile  a folder for each process's CPU profile at full load
  --against  another installed checkout of the project, to compare checkouts with. Then no part runs by default`;

await runCommand(async (signal) => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seconds: { type: "string", default: "10" },
      rounds: { type: "string", default: "5" },
      orders: { type: "string", default: "1000000" },
      chart: { type: "string" },
      profile: { type: "string" },
      against: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const parts = values.against && positionals.length === 0 ? [] : chooseParts(positionals);
  if (values.chart && !parts.includes("load"))
    throw new StartError("Only the load part draws a chart.", "Add `load`, or drop --chart.");
  if (process.platform !== "linux")
    throw new StartError("The benchmark reads CPU time from /proc.", "Run it on Linux.");
  const orders = wholeNumber("--orders", values.orders, { min: 10, max: 2_000_000 });
  const plan: Plan = {
    seconds: wholeNumber("--seconds", values.seconds, { min: 1, max: 60 }),
    rounds: wholeNumber("--rounds", values.rounds, { min: 1, max: 100 }),
    signal,
    progress: printProgress,
  };

  const all: Findings[] = [];
  function show(findings: Findings): void {
    all.push(findings);
    console.log(`\n${findings.tables.join("\n\n")}\n`);
  }

  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  if (parts.includes("idle")) show(await measureIdle(plan));
  if (values.profile || parts.some((part) => !WITH_OWN_STACK.includes(part))) {
    await using rig = await startRig(plan);
    if (parts.includes("checkout")) show(await measureCheckouts(rig, plan));
    if (parts.includes("grpc")) show(await measureGrpc(rig, plan));
    if (parts.includes("load")) {
      const findings = await measureLoad(rig, plan);
      show(findings);
      if (values.chart) writeFileSync(values.chart, findings.chart);
    }
    if (values.profile) await saveProfiles(rig, plan, values.profile);
    // Last, since it gives the services new processes.
    if (parts.includes("rewind")) show(await measureRewind(rig, plan));
    show({ tables: [await rig.audit()], verdicts: [] });
  }
  if (parts.includes("counts")) show(await measureCounts(plan));
  if (parts.includes("stored")) show(await measureStored(orders, plan));
  if (values.against) show(await measureAgainst(resolve(values.against), plan));
  if (parts.length > 0) console.log(describeVerdicts(all.flatMap(({ verdicts }) => verdicts)));
  return 0;
});

function chooseParts(words: string[]): string[] {
  const unknown = words.find((word) => word !== "all" && !PARTS.includes(word));
  if (unknown)
    throw new StartError(`There is no part "${unknown}".`, `There are ${PARTS.join(", ")}.`);
  if (words.includes("all")) return PARTS;
  return words.length > 0 ? words : USUAL;
}
