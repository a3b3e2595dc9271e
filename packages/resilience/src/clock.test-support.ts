import { openScope, type Scope, sleep } from "@waybill/context";
import { beforeEach, vi } from "vitest";
import type { Classifier, Task, Verdict } from "./policy.ts";

/** Gives each test in the file a clock that starts at 0 and moves only when told to. */
export function useFakeClock(): void {
  beforeEach(() => {
    vi.useFakeTimers({ now: 0 });
    return () => {
      vi.useRealTimers();
      vi.restoreAllMocks();
    };
  });
}

export function forever(): Scope {
  return openScope(Infinity);
}

/** Runs the clock until nothing waits on it, and gives the value or the error that `work` ended with. */
export async function outcome(work: Promise<unknown>): Promise<unknown> {
  const ended = work.catch((error: unknown) => error);
  await vi.runAllTimersAsync();
  return ended;
}

export const FAULT: Verdict = { fault: true, retryable: true };
export const REFUSAL: Verdict = { fault: false, retryable: false };

/** In these tests an error is its own verdict. */
export const classify: Classifier = (error) => ({ ...REFUSAL, ...Object(error) });

export function succeeds(afterMs = 0, value = "ok"): Task<string> {
  return ({ signal }) => sleep(afterMs, signal).then(() => value);
}

export function fails(error: Verdict = FAULT, afterMs = 0): Task<never> {
  return ({ signal }) => sleep(afterMs, signal).then(() => Promise.reject(error));
}
