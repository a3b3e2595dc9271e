import { Session } from "node:inspector/promises";
import { setTimeout as sleep } from "node:timers/promises";

let running = false;

/** Samples this process's stacks for a while. Undefined if a profile is already being taken. */
export async function takeCpuProfile(seconds: number): Promise<object | undefined> {
  if (running) return undefined;
  running = true;
  // In process: no debugging port is opened.
  const session = new Session();
  try {
    session.connect();
    await session.post("Profiler.enable");
    await session.post("Profiler.start");
    await sleep(seconds * 1000);
    return (await session.post("Profiler.stop")).profile;
  } finally {
    session.disconnect();
    running = false;
  }
}
