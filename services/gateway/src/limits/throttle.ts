import { RpcError } from "@waybill/rpc";

/** For one method. While its service is busy, it turns most of the excess away here, which saves both sides a call. */
export interface Throttle {
  /** Throws the service's own latest refusal if a call would be turned away now. */
  check(): void;
  /** The same, or else it makes the call and learns from the outcome. */
  send<Answer>(caller: string, call: () => Promise<Answer>): Promise<Answer>;
}

/** While only a few callers are refused, the service may have room for anyone else. */
const MIN_REFUSED_CALLERS = 8;
/** The throttle lets go once nobody has been refused for this long. */
const CALM_MS = 2000;
/** A backlog clears in bursts, so the limit stays low until the service itself has been calm. */
const LIMIT = { least: 4, whileBusy: 32 };
/** A refusal takes one from the limit, so it settles where a fifth of the calls are refused. */
const GAIN = 0.25;

/** An adaptive limit on concurrent calls, which starts when the service answers with a reason that ends in _BUSY. */
export function createThrottle(): Throttle {
  const refusedCallers = new Set<string>();
  let [inFlight, limit, refusedAt, busyAt] = [0, Infinity, -Infinity, -Infinity];
  let refusal: RpcError | undefined;

  function check(): void {
    if (performance.now() - refusedAt > CALM_MS) {
      refusedCallers.clear();
      limit = Infinity;
    }
    if (inFlight < limit) return;
    refusedAt = performance.now();
    throw refusal;
  }

  function noteRefusal(caller: string, error: RpcError): void {
    [refusal, refusedAt, busyAt] = [error, performance.now(), performance.now()];
    if (limit < Infinity) limit = Math.max(limit - 1, LIMIT.least);
    else if (refusedCallers.add(caller).size >= MIN_REFUSED_CALLERS) limit = LIMIT.whileBusy;
  }

  return {
    check,
    async send(caller, call) {
      check();
      inFlight++;
      try {
        const answer = await call();
        if (limit < LIMIT.whileBusy || performance.now() - busyAt > CALM_MS) limit += GAIN;
        return answer;
      } catch (error) {
        if (isBusy(error)) noteRefusal(caller, error);
        throw error;
      } finally {
        inFlight--;
      }
    },
  };
}

function isBusy(error: unknown): error is RpcError {
  return (
    error instanceof RpcError && error.code === "UNAVAILABLE" && error.reason.endsWith("_BUSY")
  );
}
