import { backoffMs } from "@waybill/resilience";
import { describeError, log } from "@waybill/telemetry";

export interface Loop {
  /** Runs a turn as soon as the present one is over. */
  wake(): void;
  /** Does that within `ms`, so that what comes meanwhile is handled in the same turn. */
  wakeIn(ms: number): void;
  /** Resolves once the present turn is over. */
  stop(): Promise<void>;
}

const BACKOFF = { baseMs: 100, maxMs: 2000 };

/**
 * Runs `turn` now, when woken, and at least every `intervalMs`, never twice at once. A turn returns
 * true to be run again straight away. An outage is waited out, and logged at its start and its end.
 */
export function startLoop(name: string, intervalMs: number, turn: () => Promise<boolean>): Loop {
  let stopped = false;
  let woken = false;
  let failures = 0;
  let resume = (): void => {};
  let alarm: { timer: NodeJS.Timeout; at: number } | undefined;

  async function pause(ms: number): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(resolve, ms);
    resume = resolve;
    await promise;
    clearTimeout(timer);
  }

  async function run(): Promise<void> {
    // The first turn may call `wake`, so the caller has to hold the loop by then.
    await Promise.resolve();
    while (!stopped) {
      woken = false;
      try {
        const more = await turn();
        if (failures > 0) log.info(`${name} recovered`);
        failures = 0;
        if (!(more || woken || stopped)) await pause(intervalMs);
      } catch (error) {
        if (++failures === 1 && !stopped)
          log.warn({ cause: describeError(error) }, `${name} failed, retrying`);
        if (!stopped) await pause(backoffMs(failures, BACKOFF));
      }
    }
  }

  function wake(): void {
    woken = true;
    if (failures === 0) resume();
  }

  const finished = run();
  return {
    wake,
    wakeIn(ms) {
      const at = performance.now() + ms;
      if (alarm && alarm.at <= at) return;
      clearTimeout(alarm?.timer);
      const ring = (): void => {
        alarm = undefined;
        wake();
      };
      alarm = { at, timer: setTimeout(ring, ms).unref() };
    },
    stop() {
      stopped = true;
      resume();
      return finished;
    },
  };
}
