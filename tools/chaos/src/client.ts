import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type RestAnswer, type RestCall, rest } from "@waybill/stack";

/**
 * A client that does what the API asks of one: it retries with the same key until it has an answer,
 * backs off, and respects Retry-After.
 */
export interface Client {
  send<Body>(route: string, call: RestCall): Promise<RestAnswer<Body>>;
  /** Undefined where `send` would try again. */
  sendOnce<Body>(route: string, call: RestCall): Promise<RestAnswer<Body> | undefined>;
  /** How many tries ended each way: a status, or "no answer". */
  tries: Record<string, number>;
}

const RETRIED = [429, 503, 504];
const TRY_TIMEOUT_MS = 5000;
const LONGEST_PAUSE_MS = 5000;

/**
 * How long to pause before asking again: a fifth of the wait so far. At a fixed pace, the customers who
 * are stuck would soon be most of the load.
 */
export function backoffMs(waitingSince: number): number {
  return Math.min((Date.now() - waitingSince) / 5, LONGEST_PAUSE_MS);
}

export function createClient(gateways: string[], signal: AbortSignal): Client {
  const tries: Client["tries"] = {};
  let turn = 0;

  async function ask<Body>(route: string, call: RestCall): Promise<RestAnswer<Body> | undefined> {
    const answer = await rest<Body>(gateways[turn++ % gateways.length] ?? "", route, {
      ...call,
      headers: { "connect-timeout-ms": String(TRY_TIMEOUT_MS) },
      signal: AbortSignal.timeout(TRY_TIMEOUT_MS + 1000),
    }).catch(() => undefined);
    const ending = answer?.status ?? "no answer";
    tries[ending] = (tries[ending] ?? 0) + 1;
    return answer;
  }

  return {
    tries,
    async sendOnce<Body>(route: string, call: RestCall) {
      const answer = await ask<Body>(route, call);
      return answer && !RETRIED.includes(answer.status) ? answer : undefined;
    },
    async send<Body>(route: string, { key = randomUUID(), ...call }: RestCall) {
      for (const startedAt = Date.now(); ; ) {
        const answer = await ask<Body>(route, { ...call, key });
        if (answer && !RETRIED.includes(answer.status)) return answer;
        const retryAfterMs = 1000 * Number(answer?.headers.get("retry-after") ?? 0);
        await sleep(Math.max(retryAfterMs, 200 + backoffMs(startedAt)), undefined, { signal });
      }
    },
  };
}
