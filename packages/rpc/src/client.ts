import type {
  DescMethod,
  DescService,
  Message,
  MessageInitShape,
  MessageShape,
} from "@bufbuild/protobuf";
import { type Context, currentContext, openScope, untilAborted } from "@waybill/context";
import { createDependency, type MethodOptions } from "@waybill/resilience";
import { openChannel } from "./channel.ts";
import { classify } from "./classify.ts";
import { toRpcError } from "./error.ts";
import { observeBreaker } from "./observe.ts";
import { allowedMs, type Rules, rulesOf } from "./rules.ts";
import { type Attempt, callServerStream, callUnary, encodeRequest } from "./transport.ts";

export interface CallOptions {
  /** Also makes the call safe to retry. */
  idempotencyKey?: string;
  /** Instead of the token of the caller in the context. */
  token?: string;
}

type ClientMethod<Method extends DescMethod> = (
  request: MessageInitShape<Method["input"]>,
  options?: CallOptions,
) => Method["methodKind"] extends "unary"
  ? Promise<MessageShape<Method["output"]>>
  : AsyncIterable<MessageShape<Method["output"]>>;

/** A service's unary and server-streaming methods. They fail with an `RpcError`. */
export type Client<Service extends DescService> = Disposable & {
  [Name in keyof Service["method"] as Service["method"][Name]["methodKind"] extends
    | "client_streaming"
    | "bidi_streaming"
    ? never
    : Name]: ClientMethod<Service["method"][Name]>;
};

export interface ClientOptions<Service extends DescService> {
  addresses: string[];
  /** This service's own token, sent to methods whose access rule names it. */
  identity?: { name: string; token(): Promise<string> };
  /** Changes to the policy that each method gets from its proto options. */
  policies?: { [Name in keyof Service["method"]]?: Partial<MethodOptions> };
}

const HEDGE_AFTER_MS = 500;

/** Each call takes its deadline, cancellation, token and trail from the current context. */
export function createClient<Service extends DescService>(
  service: Service,
  { addresses, identity, policies = {} }: ClientOptions<Service>,
): Client<Service> {
  const channel = openChannel(addresses);
  const dependency = createDependency({ classify, onBreakerChange: observeBreaker });

  async function prepare(
    method: DescMethod,
    rules: Rules,
    context: Context,
    request: object,
    options: CallOptions,
  ): Promise<Attempt> {
    const token =
      identity && rules.services.includes(identity.name)
        ? await untilAborted(identity.token(), context.signal)
        : (options.token ?? context.token);
    const headers = {
      ...context.trail,
      "x-request-id": context.requestId,
      "idempotency-key": options.idempotencyKey,
      authorization: token && `Bearer ${token}`,
    };
    return { channel, method, headers, request: encodeRequest(method, request) };
  }

  function unary(method: DescMethod, rules: Rules) {
    const chosen: Partial<MethodOptions> | undefined = policies[method.localName];
    const defaultMs = chosen?.timeoutMs ?? rules.timeoutMs;
    const policy = dependency.policyFor(rules.name, {
      timeoutMs: rules.maxTimeoutMs,
      hedgeAfterMs: rules.readOnly ? HEDGE_AFTER_MS : undefined,
      ...chosen,
      breaker: { slowCallMs: defaultMs / 2, ...chosen?.breaker },
    });
    return async (request: object, options: CallOptions = {}): Promise<Message> => {
      const context = currentContext();
      const keyed = rules.idempotencyKey !== "ignored" && options.idempotencyKey !== undefined;
      const call = { repeatable: rules.idempotent || keyed };
      // Work that has no deadline of its own gets the method's default.
      using bounded = context.deadline === Infinity ? openScope(defaultMs, context) : undefined;
      try {
        const attempt = await prepare(method, rules, context, request, options);
        return await policy((scope) => callUnary(attempt, scope), bounded ?? context, call);
      } catch (error) {
        throw toRpcError(error, service.typeName);
      }
    };
  }

  function serverStream(method: DescMethod, rules: Rules) {
    async function* stream(
      context: Context,
      request: object,
      options: CallOptions,
    ): AsyncIterable<Message> {
      using scope = openScope(allowedMs(rules, Infinity), context);
      try {
        yield* callServerStream(await prepare(method, rules, context, request, options), scope);
      } catch (error) {
        throw toRpcError(error, service.typeName);
      }
    }
    return (request: object, options: CallOptions = {}) =>
      stream(currentContext(), request, options);
  }

  const client: Record<PropertyKey, unknown> = { [Symbol.dispose]: () => channel.close() };
  for (const method of service.methods) {
    if (method.methodKind === "unary") client[method.localName] = unary(method, rulesOf(method));
    if (method.methodKind === "server_streaming")
      client[method.localName] = serverStream(method, rulesOf(method));
  }
  return client as Client<Service>;
}
