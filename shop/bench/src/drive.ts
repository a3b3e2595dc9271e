import { setTimeout as sleep } from "node:timers/promises";

export const IN_FLIGHT = 64;

export interface Pace {
  count: number;
  perSecond: number;
  medianMs: number;
  p99Ms: number;
}

export interface Load {
  inFlight: number;
  seconds: number;
}

/** Keeps so many pieces of work going. A slow system is offered less, so this finds its peak. */
export async function closedLoop(
  work: () => Promise<unknown>,
  { inFlight, seconds }: Load,
): Promise<Pace> {
  const startedAt = performance.now();
  const latencies: number[] = [];
  async function keepWorking(): Promise<void> {
    do {
      const from = performance.now();
      await work();
      latencies.push(performance.now() - from);
    } while (performance.now() - startedAt < seconds * 1000);
  }
  await Promise.all(Array.from({ length: inFlight }, keepWorking));
  return paceOf(latencies, (performance.now() - startedAt) / 1000);
}

/**
 * Starts work on a timetable, whatever becomes of it, and gives the pace of each outcome. Latency
 * counts from when a piece was due, so a stall on either side is not left out. The rate counts only
 * what ended while the load was on.
 */
export async function openLoop<Outcome extends string>(
  work: () => Promise<Outcome>,
  { perSecond, seconds }: { perSecond: number; seconds: number },
): Promise<Partial<Record<Outcome, Pace>>> {
  const startedAt = performance.now();
  const running: Promise<{ outcome: Outcome; dueAt: number; endedAt: number }>[] = [];
  for (let index = 0; index < perSecond * seconds; index++) {
    const dueAt = startedAt + (index * 1000) / perSecond;
    while (performance.now() < dueAt) await sleep(Math.max(dueAt - performance.now(), 1));
    const piece = work().then((outcome) => ({ outcome, dueAt, endedAt: performance.now() }));
    // A failure surfaces below, once the timetable has run out.
    piece.catch(() => {});
    running.push(piece);
  }

  const paces: Partial<Record<Outcome, Pace>> = {};
  for (const [outcome, all] of Map.groupBy(await Promise.all(running), (each) => each.outcome)) {
    const inTime = all.filter(({ endedAt }) => endedAt - startedAt <= seconds * 1000);
    const latencies = all.map(({ dueAt, endedAt }) => endedAt - dueAt);
    paces[outcome] = { ...paceOf(latencies, seconds), perSecond: inTime.length / seconds };
  }
  return paces;
}

function paceOf(latencies: number[], seconds: number): Pace {
  return {
    count: latencies.length,
    perSecond: latencies.length / seconds,
    medianMs: quantile(latencies, 0.5),
    p99Ms: quantile(latencies, 0.99),
  };
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}
