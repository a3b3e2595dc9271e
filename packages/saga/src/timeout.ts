import { duration } from "@waybill/config";
import type { Timeout } from "./steps.ts";

/** Deadlines are stored, so they are not bound by what a timer can wait for. */
const MAX_TIMEOUT_MS = 100 * 365 * 86_400_000;
const DURATION = duration({ maxMs: MAX_TIMEOUT_MS });

/** NaN if the text is no duration. */
export function readTimeout(text: string): number {
  return DURATION.safeParse(text).data ?? Number.NaN;
}

export function timeoutMs<Data>(timeout: Timeout<Data>, data: Data): number {
  const ms = typeof timeout === "string" ? readTimeout(timeout) : timeout(data);
  if (!(ms <= MAX_TIMEOUT_MS)) throw new Error(`A step's timeout must be milliseconds, not ${ms}.`);
  // One that is worked out from a date may already have passed.
  return Math.max(Math.round(ms), 0);
}
