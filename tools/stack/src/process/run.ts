import { type SpawnOptions, spawn } from "node:child_process";
import { reapWithUs } from "./reaper.ts";

export interface Command {
  file: string;
  args: string[];
  options?: Pick<SpawnOptions, "cwd" | "env" | "uid" | "gid">;
}

/** Runs a command to its end. One that is not installed simply fails. */
export function run(
  { file, args, options }: Command,
  signal?: AbortSignal,
): Promise<{ ok: boolean; output: string }> {
  return new Promise((resolve, reject) => {
    let output = "";
    const child = spawn(file, args, { ...options, stdio: ["ignore", "pipe", "pipe"], signal });
    reapWithUs(child);
    for (const stream of [child.stdout, child.stderr])
      stream?.on("data", (chunk) => (output += chunk));
    child.on("error", (error) => (output += error.message));
    child.on("close", (code) =>
      signal?.aborted ? reject(signal.reason) : resolve({ ok: code === 0, output }),
    );
  });
}

export function lastLines(output: string, count = 12): string {
  return output
    .trimEnd()
    .split("\n")
    .slice(-count)
    .map((line) => `  ${line}`)
    .join("\n");
}

/** Runs the pnpm that started us, which need not be on PATH. Where it is a script, pnpm says which. */
export function pnpmCommand(args: string[]): Command {
  const script = process.env.npm_execpath ?? "";
  return /pnpm\.c?js$/.test(script)
    ? { file: process.execPath, args: [script, ...args] }
    : { file: "pnpm", args };
}
