import { type DescService, type Message, toBinary } from "@bufbuild/protobuf";
import { createStaleFallback } from "@waybill/resilience";
import { type CallOptions, createClient, RpcError } from "@waybill/rpc";
import { type Endpoint, endpoints } from "./catalog.ts";

/** `ageMs` is set when the service was down and an earlier answer stands in. */
export type Upstreams = (
  endpoint: Endpoint,
  request: Message,
  options: CallOptions,
) => Promise<{ value: Message; ageMs?: number }>;

type Call = (request: Message, options: CallOptions) => Promise<Message>;

const STALE_ANSWERS_A_METHOD = 1000;

/** A gRPC client for each service that has public methods. */
export function connectUpstreams(addressesOf: (service: DescService) => string[]): Upstreams {
  const callers = new Map<
    Endpoint,
    (request: Message, options: CallOptions) => ReturnType<Upstreams>
  >();

  for (const [service, own] of Map.groupBy(endpoints, ({ method }) => method.parent)) {
    const client = createClient(service, { addresses: addressesOf(service) });
    for (const endpoint of own) {
      const { method, rules } = endpoint;
      const call = Reflect.get(client, method.localName) as unknown as Call;
      if (rules.maxStaleMs === 0) {
        callers.set(endpoint, async (request, options) => ({
          value: await call(request, options),
        }));
        continue;
      }
      const orStale = createStaleFallback<Message>({
        maxAgeMs: rules.maxStaleMs,
        maxEntries: STALE_ANSWERS_A_METHOD,
        isOutage: (error) =>
          error instanceof RpcError &&
          ["UNAVAILABLE", "DEADLINE_EXCEEDED", "CANCELLED"].includes(error.code),
      });
      callers.set(endpoint, (request, options) => {
        const key = Buffer.from(toBinary(method.input, request)).toString("latin1");
        return orStale(key, () => call(request, options));
      });
    }
  }

  return (endpoint, request, options) => {
    const caller = callers.get(endpoint);
    if (!caller) throw new Error(`${endpoint.rules.name} is not public.`);
    return caller(request, options);
  };
}
