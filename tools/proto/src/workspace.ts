import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../../..");

/** Runs the workspace's buf with its output shown, and tells whether it succeeded. */
export function buf(args: string[], cwd: string): boolean {
  const PATH = `${join(ROOT, "node_modules/.bin")}${delimiter}${process.env.PATH}`;
  const result = spawnSync("buf", args, { cwd, stdio: "inherit", env: { ...process.env, PATH } });
  if (result.error) throw result.error;
  return result.status === 0;
}

export function scratchFolder(): Disposable & { path: string } {
  const path = mkdtempSync(join(tmpdir(), "waybill-proto-"));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}
