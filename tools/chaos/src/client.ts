import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type RestAnswer, type RestCall, rest } from "@waybill/stack";

/** A client that does what the API asks of one: it retries with the same key until it has an answer. */
export interface Client {
  send<Body>(route: string, call: RestCall): Promise<RestAnswer<Body>>;
  /** How many tries ended each way: a status, or "no answer". */
  tries: Record<string, number>;
}

const RETRIED = [429, 503, 504];
const TRY_TIMEOUT_MS = 5000;

export function createClient(gateways: string[], signal: AbortSignal): Client {
  const tries: Client["tries"] = {};
  let turn = 0;
  return {
    tries,
    async send<Body>(route: string, { key = randomUUID(), ...call }: RestCall) {
      for (let failures = 0; ; failures++) {
        const answer = await rest<Body>(gateways[turn++ % gateways.length] ?? "", route, {
          ...call,
          key,
          headers: { "connect-timeout-ms": String(TRY_TIMEOUT_MS) },
          signal: AbortSignal.timeout(TRY_TIMEOUT_MS + 1000),
        }).catch(() => undefined);
        const ending = answer?.status ?? "no answer";
        tries[ending] = (tries[ending] ?? 0) + 1;
        if (answer && !RETRIED.includes(answer.status)) return answer;
        await sleep(Math.min(100 * 2 ** failures, 1000), undefined, { signal });
      }
    },
  };
}
