import type { Message } from "@bufbuild/protobuf";
import {
  authorize,
  type CallOptions,
  RpcError,
  readIdempotencyKey,
  type Verifier,
  validate,
} from "@waybill/rpc";
import type { Endpoint } from "./catalog.ts";
import type { ClientAddress } from "./client-address.ts";
import type { Exchange } from "./exchange.ts";
import type { RateLimiter } from "./rate-limit.ts";

export interface Call {
  exchange: Exchange;
  endpoint: Endpoint;
  /** Reads the request in its protocol's way. */
  read(): Promise<Message>;
}

export interface Admitted extends CallOptions {
  /** The caller or, without a good token, the address. */
  who: string;
  request: Message;
}

/** Checks the rate limit, the token and the key, and only then reads and validates the request. */
export type Admit = (call: Call) => Promise<Admitted>;

export function createAdmit(
  verify: Verifier,
  limit: RateLimiter,
  clientAddress: ClientAddress,
): Admit {
  async function identify({ header, request }: Exchange): Promise<string> {
    const token = header("authorization")?.split(/ +/)[1];
    const caller = token ? await verify(token).catch(() => undefined) : undefined;
    if (caller) return `${caller.kind} ${caller.id}`;
    return `address ${clientAddress(request.socket.remoteAddress ?? "", header("x-forwarded-for"))}`;
  }

  function count({ response }: Exchange, who: string): void {
    const allowance = limit(who);
    response.setHeader("ratelimit-limit", allowance.limit);
    response.setHeader("ratelimit-remaining", allowance.remaining);
    response.setHeader("ratelimit-reset", 1);
    if (allowance.allowed) return;
    const message = `The limit is ${allowance.limit} requests a second.`;
    throw new RpcError("RESOURCE_EXHAUSTED", "RATE_LIMITED", message, { retryAfterMs: 1000 });
  }

  return async ({ exchange, endpoint: { method, rules }, read }) => {
    const who = await identify(exchange);
    count(exchange, who);
    const { token } = await authorize(rules, exchange.header("authorization"), verify);
    const idempotencyKey = readIdempotencyKey(rules, exchange.header);
    const request = await read();
    validate(method.input, request);
    return { who, request, token, idempotencyKey };
  };
}
