import os from "node:os";

/** The kernel counts CPU time in steps of 10 ms, so a shorter look says little. */
export const SAMPLE_MS = 50;
const MIN_IDLE_SHARE = 0.25;

/** Gives a function that says whether the machine's cores have been nearly full since it last looked. */
export function watchMachineLoad(): () => boolean {
  let last = { at: -Infinity, idle: 0, total: 0, isBusy: false };
  return () => {
    if (performance.now() - last.at < SAMPLE_MS) return last.isBusy;
    let [idle, total] = [0, 0];
    for (const { times } of os.cpus()) {
      idle += times.idle;
      total += times.idle + times.user + times.sys + times.irq;
    }
    const isBusy = idle - last.idle < MIN_IDLE_SHARE * (total - last.total);
    last = { at: performance.now(), idle, total, isBusy };
    return isBusy;
  };
}
