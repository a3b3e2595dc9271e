import { type DescService, type Message, toBinary } from "@bufbuild/protobuf";
import { currentContext, runInScope } from "@waybill/context";
import { createStaleFallback } from "@waybill/resilience";
import { type CallOptions, type ClientOptions, createClient, RpcError } from "@waybill/rpc";
import type { Admitted } from "./admit.ts";
import type { Endpoint } from "./catalog.ts";

export interface Upstreams {
  /** `ageMs` is set when the service was down and an earlier answer stands in. */
  unary(endpoint: Endpoint, call: Admitted): Promise<{ value: Message; ageMs?: number }>;
  stream(endpoint: Endpoint, call: Admitted): AsyncIterable<Message>;
}

const STALE_ANSWERS_A_METHOD = 1000;
const PATIENCE_MS = 3000;

/** A gRPC client for each service that has public methods. */
export function connectUpstreams(
  endpoints: Endpoint[],
  optionsFor: (service: DescService) => ClientOptions<DescService>,
): Upstreams {
  const services = new Set(endpoints.map(({ method }) => method.parent));
  const clients = new Map(
    [...services].map((service) => [service, createClient(service, optionsFor(service))]),
  );
  const fallbacks = new Map(
    endpoints
      .filter(({ rules }) => rules.maxStaleMs > 0)
      .map(({ method, rules }) => [
        method,
        createStaleFallback<Message>({
          maxAgeMs: rules.maxStaleMs,
          maxEntries: STALE_ANSWERS_A_METHOD,
          patienceMs: PATIENCE_MS,
          isOutage,
        }),
      ]),
  );

  function send<Result>({ method }: Endpoint, call: Admitted): Result {
    const client = clients.get(method.parent) ?? {};
    const invoke: (request: Message, options: CallOptions) => Result = Reflect.get(
      client,
      method.localName,
    );
    return invoke(call.request, call);
  }

  return {
    stream: send,
    async unary(endpoint, call) {
      const read = (): Promise<Message> => send(endpoint, call);
      const orStale = fallbacks.get(endpoint.method);
      if (!orStale) return { value: await read() };
      const key = Buffer.from(toBinary(endpoint.method.input, call.request)).toString("latin1");
      return orStale(key, (scope) => runInScope(scope, read), currentContext());
    },
  };
}

function isOutage(error: unknown): boolean {
  return error instanceof RpcError && ["UNAVAILABLE", "DEADLINE_EXCEEDED"].includes(error.code);
}
