import { expect, test, vi } from "vitest";
import { lockDataDir } from "./data-dir.ts";
import { eventually, sandbox } from "./testing/launch.ts";

const { folder, launch } = sandbox();
const { signal } = new AbortController();
const never = () => false;

test("a holder that is stopping is waited for", async () => {
  const dataDir = folder();
  const isStopping = vi.fn(() => true);
  const first = await lockDataDir(dataDir, isStopping, signal);
  const second = lockDataDir(dataDir, never, signal);
  await eventually(() => expect(isStopping.mock.calls.length).toBeGreaterThan(1));
  first[Symbol.dispose]();
  using _ = await second;
  await expect(lockDataDir(dataDir, never, signal)).rejects.toThrow("Another stack");
});

test("a holder that was killed is not in the way", async () => {
  const dataDir = folder();
  const script = `
    const { lockDataDir } = await import(${JSON.stringify(new URL("data-dir.ts", import.meta.url))});
    await lockDataDir(process.env.DATA_DIR, () => false, new AbortController().signal);
    process.kill(process.pid, "SIGKILL");`;
  const holder = launch([process.execPath, "--input-type=module", "-e", script], {
    DATA_DIR: dataDir,
  });
  expect(await holder.ended, holder.stderr).toBeNull();
  using _ = await lockDataDir(dataDir, never, signal);
  await expect(lockDataDir(dataDir, never, signal)).rejects.toThrow(`(pid ${process.pid})`);
});
