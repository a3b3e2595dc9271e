import { execFile } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { runOps } from "./run.ts";

/** Runs `ops` on a stack, as the admin with this token. */
export function openOps({ dataDir }, token) {
  Object.assign(process.env, { DATA_DIR: dataDir, WAYBILL_TOKEN: token });

  /** In this process, since starting one takes far longer than a command. */
  async function ops(...args) {
    let [stdout, stderr] = ["", ""];
    const out = {
      log: (text) => (stdout += `${text}\n`),
      error: (text) => (stderr += `${text}\n`),
    };
    const code = await runOps(args, new AbortController().signal, out).catch((error) => {
      out.error(`\n${error.message}`);
      return 1;
    });
    return { code, stdout, stderr };
  }

  /** As a program, whose console also escapes what it prints. */
  function opsProgram(...args) {
    const main = join(import.meta.dirname, "main.ts");
    return new Promise((resolve) =>
      execFile(process.execPath, [main, ...args], (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, stderr }),
      ),
    );
  }

  const opsJson = async (...args) => JSON.parse((await ops(...args, "--json")).stdout);
  const idsOf = async (...args) => (await opsJson(...args)).sagas.map(({ id }) => id);
  return { ops, opsProgram, opsJson, idsOf };
}

export const short = (id) => id.slice(-8);
export const refusal = (pattern) => ({
  code: 1,
  stdout: "",
  stderr: expect.stringMatching(pattern),
});

export const UNKNOWN = "00000000-0000-7000-8000-000000000000";
