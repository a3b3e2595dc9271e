import type { Message } from "@bufbuild/protobuf";
import { type Context, openScope, runInContext, untilAborted } from "@waybill/context";
import type { Policy } from "@waybill/resilience";
import {
  allowedMs,
  authorize,
  logFailure,
  RpcError,
  readIdempotencyKey,
  toRpcError,
  type Verifier,
  validate,
} from "@waybill/rpc";
import type { Endpoint } from "./catalog.ts";
import { type Exchange, requestedMs } from "./exchange.ts";
import type { RateLimiter } from "./rate-limit.ts";
import type { Upstreams } from "./upstreams.ts";

/**
 * What REST and Connect share: deadline, token, rate limit, then the gRPC call. The body is read only
 * once the caller is let in. It fails with an `RpcError`, which is the service's own if it sent one.
 */
export type Forward = (
  exchange: Exchange,
  endpoint: Endpoint,
  read: () => Promise<Message>,
) => Promise<Message>;

export interface ForwardOptions {
  verify: Verifier;
  limit: RateLimiter;
  shed: Policy;
  upstreams: Upstreams;
}

export function createForward({ verify, limit, shed, upstreams }: ForwardOptions): Forward {
  /** A request is counted against its token's owner if it has a good token, and its address if not. */
  async function count({ header, request, response }: Exchange): Promise<void> {
    const token = header("authorization")?.split(/ +/)[1];
    const caller = token ? await verify(token).catch(() => undefined) : undefined;
    const allowance = limit(
      caller ? `${caller.kind} ${caller.id}` : `address ${request.socket.remoteAddress}`,
    );
    response.setHeader("ratelimit-limit", allowance.limit);
    response.setHeader("ratelimit-remaining", allowance.remaining);
    response.setHeader("ratelimit-reset", 1);
    if (allowance.allowed) return;
    const message = `The limit is ${allowance.limit} requests a second.`;
    throw new RpcError("RESOURCE_EXHAUSTED", "RATE_LIMITED", message, { retryAfterMs: 1000 });
  }

  async function call(...[exchange, endpoint, read]: Parameters<Forward>): Promise<Message> {
    await count(exchange);
    const { token } = await authorize(endpoint.rules, exchange.header("authorization"), verify);
    const idempotencyKey = readIdempotencyKey(endpoint.rules, exchange.header);
    const request = await read();
    validate(endpoint.method.input, request);
    const { value, ageMs } = await upstreams(endpoint, request, { token, idempotencyKey });
    if (ageMs !== undefined) markStale(exchange, ageMs);
    return value;
  }

  return async (exchange, endpoint, read) => {
    const { response, trail, requestId } = exchange;
    using scope = openScope(allowedMs(endpoint.rules, requestedMs(exchange)));
    const context: Context = { deadline: scope.deadline, signal: scope.signal, trail, requestId };
    response.once("close", scope.cancel);
    try {
      const work = runInContext(context, () => shed(() => call(exchange, endpoint, read), scope));
      return await untilAborted(work, scope.signal);
    } catch (thrown) {
      const error = toRpcError(thrown);
      runInContext(context, () => logFailure(endpoint.rules.name, error));
      throw error;
    } finally {
      response.off("close", scope.cancel);
    }
  };
}

function markStale({ response }: Exchange, ageMs: number): void {
  if (response.headersSent) return;
  response.setHeader("age", Math.floor(ageMs / 1000));
  response.setHeader("x-stale", "true");
}
