import { RpcError } from "@waybill/rpc";

/** For one method. It turns calls away here while the service would, which costs neither side a call. */
export interface Throttle {
  /** The service's own latest refusal, if this call is to get it too. */
  refusal(): RpcError | undefined;
  /** Notes the outcome of a call that was sent, and passes it on. */
  watch<Answer>(caller: string, call: Promise<Answer>): Promise<Answer>;
}

const WINDOW_MS = 1000;
/** While a few callers are refused, the service may have room for anyone else. */
const MIN_REFUSED_CALLERS = 8;
/** It sends this many calls for each that was lately taken, and so notices when there is more room. */
const HEADROOM = 1.25;
const MIN_SENT_PER_WINDOW = 16;

interface Window {
  startedAt: number;
  asked: number;
  taken: number;
  refused: Set<string>;
}

/** Client-side adaptive throttling, over the present second and the one before. */
export function createThrottle(random: () => number = Math.random): Throttle {
  const open = (): Window => ({
    startedAt: performance.now(),
    asked: 0,
    taken: 0,
    refused: new Set(),
  });
  let [last, current] = [open(), open()];
  let latest: RpcError | undefined;

  function advance(): void {
    const ageMs = performance.now() - current.startedAt;
    if (ageMs >= WINDOW_MS) [last, current] = [ageMs < 2 * WINDOW_MS ? current : open(), open()];
  }

  return {
    refusal() {
      advance();
      current.asked++;
      if (Math.max(last.refused.size, current.refused.size) < MIN_REFUSED_CALLERS) return undefined;
      const room = HEADROOM * (last.taken + current.taken) + 2 * MIN_SENT_PER_WINDOW;
      return random() < room / (last.asked + current.asked) ? undefined : latest;
    },
    async watch(caller, call) {
      try {
        const answer = await call;
        current.taken++;
        return answer;
      } catch (error) {
        if (isBusy(error)) {
          latest = error;
          if (current.refused.size < MIN_REFUSED_CALLERS) current.refused.add(caller);
        } else current.taken++;
        throw error;
      }
    },
  };
}

function isBusy(error: unknown): error is RpcError {
  return (
    error instanceof RpcError && error.code === "UNAVAILABLE" && error.reason.endsWith("_BUSY")
  );
}
