import { relative } from "node:path";
import { StartError } from "./errors.ts";
import { ROOT } from "./manifests.ts";
import { lastLines, pnpmCommand, run } from "./process/run.ts";

/**
 * Installs a folder that has a lockfile and a pnpm-workspace.yaml of its own, and so is no part of the
 * usual install. It is for large packages that only one command needs.
 */
export async function installOnDemand(folder: string, signal?: AbortSignal): Promise<void> {
  const command = pnpmCommand(["install", "--frozen-lockfile", "--ignore-scripts"]);
  const { ok, output } = await run({ ...command, options: { cwd: folder } }, signal);
  if (ok) return;
  throw new StartError(
    `The packages in ${relative(ROOT, folder)} could not be installed:\n${lastLines(output)}`,
    "Run the command through `npx pnpm@10.34.9`, with the npm registry in reach.",
  );
}
