import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempDisposableSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT, type StackInfo, StartError, table } from "@waybill/stack";
import { atMost, type Findings, rounded } from "../report.ts";
import type { Plan } from "../rounds.ts";
import { countCpu, processesOf, readMemory, sum } from "../usage.ts";

/** In turns: first to settle after the start, and then to be measured. */
const LENGTH = 3;

/** What `dev` costs with nothing to do. */
export async function measureIdle({ seconds, signal, progress }: Plan): Promise<Findings> {
  using folder = mkdtempDisposableSync(join(tmpdir(), "waybill-"));
  // A first start compiles the TypeScript, and keeps the compiler in memory. Later ones read its cache.
  await (await startDev(folder.path, signal))[Symbol.asyncDispose]();
  await using dev = await startDev(folder.path, signal);
  progress("Leaving dev idle");
  const processes = { ...processesOf(dev.info), dev: dev.pid };
  const ms = LENGTH * seconds * 1000;
  await sleep(ms, undefined, { signal });
  const used = countCpu(processes);
  await sleep(ms, undefined, { signal });
  const [cpuMs, memory] = [used(), readMemory(processes)];

  const percentOf = (name: string): number => (100 * (cpuMs[name] ?? 0)) / ms;
  const rows = Object.entries(memory).map(([name, mb]) => [
    name,
    rounded(percentOf(name)),
    rounded(mb),
  ]);
  const nodes = sum([...Object.keys(dev.info.services), "dev"].map(percentOf));
  return {
    tables: [table(["Idle", "% of a core", "MB"], rows)],
    verdicts: [
      atMost("Idle CPU, the Node processes", nodes, 3, "%"),
      atMost("Idle memory, the whole stack", sum(Object.values(memory)), 900, "MB"),
    ],
  };
}

async function startDev(
  dataDir: string,
  signal: AbortSignal,
): Promise<AsyncDisposable & { pid: number; info: StackInfo }> {
  const env = { ...process.env, DATA_DIR: dataDir, PORT_OFFSET: "auto" };
  const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const dev = spawn(process.execPath, scripts.dev.split(" ").slice(1), {
    cwd: ROOT,
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });
  const ended = once(dev, "exit");
  const stop = async (): Promise<void> => void (dev.kill() && (await ended));
  const path = join(dataDir, "stack.json");
  while (!existsSync(path) && dev.exitCode === null && !signal.aborted) await sleep(100);
  if (existsSync(path))
    return {
      pid: dev.pid ?? 0,
      info: JSON.parse(readFileSync(path, "utf8")),
      [Symbol.asyncDispose]: stop,
    };
  await stop();
  throw new StartError("`dev` did not start.", "Its own words are above.");
}
