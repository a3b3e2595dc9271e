import type {
  DescMethod,
  DescService,
  Message,
  MessageInitShape,
  MessageShape,
} from "@bufbuild/protobuf";
import { type Context, currentContext, openScope, untilAborted } from "@waybill/context";
import {
  createDependency,
  DEFAULT_TUNING,
  type MethodOptions,
  type Tuning,
} from "@waybill/resilience";
import type { TokenSource } from "../auth/tokens.ts";
import { type Rules, rulesOf } from "../contract/rules.ts";
import { toRpcError } from "../error.ts";
import { SERVICE_TOKEN_HEADER } from "../server/flags.ts";
import type { ClientTls } from "../tls/dial.ts";
import { REPLICA_HEADER } from "./balancer.ts";
import { batchByKey } from "./batched-call.ts";
import { openChannel } from "./channel.ts";
import { classify } from "./classify.ts";
import { createReplicas } from "./replicas.ts";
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

type StreamsRequests = { methodKind: "client_streaming" | "bidi_streaming" };

/** A service's unary and server-streaming methods. They fail with an `RpcError`. */
export type Client<Service extends DescService> = Disposable & {
  [Name in keyof Service["method"] as Service["method"][Name] extends StreamsRequests
    ? never
    : Name]: ClientMethod<Service["method"][Name]>;
};

export interface ClientOptions<Service extends DescService> {
  addresses: string[];
  tls?: ClientTls;
  /** This service's own token, sent to methods whose access rule names it. */
  identity?: { name: string; token: TokenSource };
  /** Changes to the policy that each method gets from its proto options. */
  policies?: { [Name in keyof Service["method"]]?: Partial<MethodOptions> };
  tuning?(): Tuning;
  /** Tells this client's breakers from those of others for the same service, in metrics and status. */
  label?: string;
}

/** Each call takes its deadline, cancellation, token and trace context from the current context. */
export function createClient<Service extends DescService>(
  service: Service,
  {
    addresses,
    tls,
    identity,
    policies = {},
    tuning = () => DEFAULT_TUNING,
    label,
  }: ClientOptions<Service>,
): Client<Service> {
  const replicas = createReplicas(label ?? service.typeName, () => tuning().hedgeAfterMs);
  const channel = openChannel(addresses, tls, replicas.setReady);
  const dependency = createDependency({ classify, tuning });
  const failure = (error: unknown) => toRpcError(error, service.typeName);

  async function prepare(
    method: DescMethod,
    context: Context,
    request: object,
    { token = context.token, idempotencyKey }: CallOptions,
  ): Promise<Attempt> {
    const headers = {
      "idempotency-key": idempotencyKey,
      authorization: token && `Bearer ${token}`,
      [SERVICE_TOKEN_HEADER]:
        identity &&
        context.trail["x-flags"] &&
        (await untilAborted(identity.token(), context.signal)),
    };
    return {
      channel,
      method,
      headers,
      trail: context.trail,
      meshHeaders: context.meshHeaders,
      request: encodeRequest(method, request),
    };
  }

  function ownTokens(rules: Rules): TokenSource | undefined {
    return identity && rules.services.includes(identity.name) ? identity.token : undefined;
  }

  function unary(method: DescMethod, rules: Rules) {
    const chosen: Partial<MethodOptions> | undefined = policies[method.localName];
    const defaultMs = chosen?.timeoutMs ?? rules.timeoutMs;
    const policy = dependency.policyFor(label ? `${rules.name} at ${label}` : rules.name, {
      timeoutMs: rules.maxTimeoutMs,
      hedge: rules.readOnly,
      ...chosen,
      breaker: { slowCallMs: defaultMs / 2, ...chosen?.breaker },
    });
    const tokens = ownTokens(rules);

    async function callAlone(request: object, options: CallOptions = {}): Promise<Message> {
      const context = currentContext();
      const keyed = rules.idempotencyKey !== "ignored" && options.idempotencyKey !== undefined;
      // Work that has no deadline of its own gets the method's default.
      using bounded = context.deadline === Infinity ? openScope(defaultMs, context) : undefined;
      const send = async (token: string | undefined): Promise<Message> => {
        const attempt = await prepare(method, context, request, { ...options, token });
        const call = {
          method: rules.name,
          repeatable: rules.idempotent || keyed,
          tried: new Set<string>(),
        };
        return policy(
          (scope) =>
            replicas.send(call, scope, (address) => callUnary(addressed(attempt, address), scope)),
          bounded ?? context,
          call,
        );
      };
      try {
        if (!tokens) return await send(options.token);
        const token = await untilAborted(tokens(), context.signal);
        return await send(token).catch(async (error: unknown) => {
          // The key that signed our token may be gone. The call was refused, so it is safe to repeat.
          if (failure(error).code !== "UNAUTHENTICATED") throw error;
          return send(await untilAborted(tokens(token), context.signal));
        });
      } catch (error) {
        throw failure(error);
      }
    }

    // With the service's own token, the answer is the same whoever asked.
    if (!tokens || !rules.batching) return callAlone;
    const callTogether = batchByKey(rules.batching, callAlone);
    return (request: object) =>
      callTogether(request).catch((error: unknown) => Promise.reject(failure(error)));
  }

  function serverStream(method: DescMethod, rules: Rules) {
    async function* stream(
      context: Context,
      request: object,
      options: CallOptions,
    ): AsyncIterable<Message> {
      using scope = openScope(rules.maxTimeoutMs, context);
      try {
        const token = (await ownTokens(rules)?.()) ?? options.token;
        const attempt = await prepare(method, context, request, { ...options, token });
        const call = { method: rules.name, repeatable: rules.idempotent, tried: new Set<string>() };
        // Until its first message, a stream can go to another replica as any call can.
        const { first, rest } = await replicas.send(call, scope, async (address) => {
          const rest = callServerStream(addressed(attempt, address), scope);
          return { first: await rest.next(), rest };
        });
        await using _ = rest;
        if (!first.done) yield first.value;
        yield* rest;
      } catch (error) {
        throw failure(error);
      }
    }
    return (request: object, options: CallOptions = {}) =>
      stream(currentContext(), request, options);
  }

  const client: Record<PropertyKey, unknown> = { [Symbol.dispose]: () => channel.close() };
  for (const method of service.methods) {
    const make = { unary, server_streaming: serverStream }[method.methodKind as string];
    if (make) client[method.localName] = make(method, rulesOf(method));
  }
  return client as Client<Service>;
}

function addressed(attempt: Attempt, address: string | undefined): Attempt {
  return { ...attempt, headers: { ...attempt.headers, [REPLICA_HEADER]: address } };
}
