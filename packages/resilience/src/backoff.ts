export interface Backoff {
  baseMs: number;
  maxMs: number;
}

/** Full jitter: any wait from zero up to a ceiling that doubles with each failure. */
export function backoffMs(failures: number, { baseMs, maxMs }: Backoff): number {
  return Math.random() * Math.min(maxMs, baseMs * 2 ** (failures - 1));
}
