import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findLaunchers } from "./launchers.ts";
import { eventually, sandbox } from "./testing/launch.ts";

const { folder, launch } = sandbox();

/** Each command is the child of the next. Pids count from 1. */
function launchersAmong(...commands) {
  const entries = commands.map((command, index) => ({
    pid: index + 1,
    parent: index + 2,
    command,
  }));
  return findLaunchers(new Map(entries.map((entry) => [entry.pid, entry])), 1);
}

const SCRIPT = ["/bin/sh /my shop/node_modules/.bin/node dev.ts", "sh -c node dev.ts"];

test("the launchers reach up to npx, and not to the shell that ran it", () => {
  const npx = ["node /cache/.bin/pnpm dev", "sh -c 'pnpm' dev", "npm exec pnpm@10.34.9 dev"];
  expect(launchersAmong(...SCRIPT, ...npx, "bash start.sh")).toEqual([1, 2, 3, 4, 5]);
});

test("without npx they reach up to pnpm", () => {
  expect(launchersAmong(...SCRIPT, "/usr/bin/pnpm dev", "bash start.sh")).toEqual([1, 2, 3]);
});

test("a package manager further up, beyond another program, is not a launcher", () => {
  expect(launchersAmong("node vitest.mjs", "sh -c vitest", "pnpm test")).toEqual([]);
});

test("a command stops when the package manager is killed and the shell between them lives", async () => {
  const [pnpm, command] = [join(folder(), "pnpm.cjs"), join(folder(), "command.mjs")];
  writeFileSync(
    command,
    `import { runCommand } from ${JSON.stringify(new URL("command.ts", import.meta.url))};
     await runCommand(async (signal) => {
       console.log("started");
       await new Promise((resolve) => signal.addEventListener("abort", resolve));
       console.log("stopped");
       return 0;
     });`,
  );
  const shell = ["-c", '"$0" "$1"; true', process.execPath, command];
  writeFileSync(
    pnpm,
    `require("node:child_process").spawn("sh", ${JSON.stringify(shell)}, { stdio: "inherit" });`,
  );
  const launched = launch([process.execPath, pnpm]);
  await eventually(() => expect(launched.stdout).toBe("started\n"));
  process.kill(launched.pid, "SIGKILL");
  await launched.ended;
  expect(launched.stdout).toBe("started\nstopped\n");
});
