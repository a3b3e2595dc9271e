import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
// biome-ignore lint/correctness/noUndeclaredDependencies: only tests import this file
import { afterAll, vi } from "vitest";
import { readProcessTable } from "../process-table.ts";

export interface Launched {
  pid: number;
  stdout: string;
  stderr: string;
  /** The exit code, once every process that shares its output has ended. */
  ended: Promise<number | null>;
  /** The command lines of the processes that it has started and that still run. */
  running(): string[];
}

export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 100_000, interval: 50 });
}

export function commandLine(name: "dev" | "demo" | "token", ...args: string[]): string[] {
  return [process.execPath, join(import.meta.dirname, `../commands/${name}.ts`), ...args];
}

/** Call it at a test file's top. What it launches and the folders it makes go when the file ends. */
export function sandbox(): {
  folder(): string;
  launch(command: string[], env?: NodeJS.ProcessEnv): Launched;
} {
  const cleanup = new AsyncDisposableStack();
  afterAll(() => cleanup.disposeAsync());

  function folder(): string {
    const path = mkdtempSync(join(tmpdir(), "waybill test "));
    cleanup.defer(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
    return path;
  }

  function launch([file = "", ...args]: string[], env: NodeJS.ProcessEnv = {}): Launched {
    const defaults = { PORT_OFFSET: "auto", POSTGRES_URL: "", KAFKA_BROKERS: "", REPLICAS: "" };
    const child = spawn(file, args, {
      env: { ...process.env, ...defaults, DATA_DIR: env.DATA_DIR ?? folder(), ...env },
    });
    const { pid } = child;
    if (pid === undefined) throw new Error(`Could not run ${file}.`);

    // An orphan cannot be traced to its parent, so descendants are noted while they still have one.
    const family = new Set([pid]);
    function running(): string[] {
      const table = readProcessTable();
      for (const member of family) {
        if (!table.has(member)) family.delete(member);
        else for (const entry of table.values()) if (entry.parent === member) family.add(entry.pid);
      }
      return [...family].map((member) => table.get(member)?.command ?? "");
    }
    const tracking = setInterval(running, 500);
    const ended = once(child, "close").then(([code]) => {
      clearInterval(tracking);
      return code;
    });

    const launched: Launched = { pid, stdout: "", stderr: "", ended, running };
    child.stdout.setEncoding("utf8").on("data", (text) => (launched.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (launched.stderr += text));
    cleanup.defer(async () => {
      child.kill();
      await ended;
    });
    return launched;
  }

  return { folder, launch };
}
