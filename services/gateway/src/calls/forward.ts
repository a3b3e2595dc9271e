import type { Message } from "@bufbuild/protobuf";
import {
  type Context,
  type OpenScope,
  openScope,
  readMeshHeaders,
  runInContext,
  untilAborted,
} from "@waybill/context";
import { createLoadShedder } from "@waybill/resilience";
import type { RpcError } from "@waybill/rpc";
import {
  allowedMs,
  createStreamLimit,
  logFailure,
  shuttingDown,
  toRpcError,
} from "@waybill/rpc/runtime";
import { requestedMs } from "../http/exchange.ts";
import { createAddressQueues } from "../limits/address-queues.ts";
import { createThrottle, type Throttle } from "../limits/throttle.ts";
import type { Call, CheckCall } from "./check.ts";
import type { Upstreams } from "./upstreams.ts";

/**
 * What REST and Connect share: the deadline, the checks, load shedding, and then the gRPC call. Both kinds fail with
 * an `RpcError`, which is the service's own if it sent one.
 */
export interface Forward {
  unary(call: Call): Promise<Message>;
  stream(call: Call): AsyncIterable<Message>;
  /** Ends the open streams, which would otherwise hold up a graceful stop. */
  endStreams(): void;
}

/** A stream's reader that takes nothing for this long loses its connection. */
const STALLED_READER_MS = 60_000;
const COSTLY_CALLS_PER_ADDRESS = { maxConcurrent: 4, maxQueued: 200 };

export function createForward(
  checkCall: CheckCall,
  upstreams: Upstreams,
  maxInFlight: () => number,
  maxStreamsPerAddress?: () => number,
): Forward {
  const shed = createLoadShedder(maxInFlight);
  const limitStreams = createStreamLimit(maxInFlight, maxStreamsPerAddress);
  const queueOf = createAddressQueues(COSTLY_CALLS_PER_ADDRESS);
  const streams = new Set<OpenScope>();
  const throttles = new Map<string, Throttle>();
  let ending = false;

  return {
    async unary(call) {
      const { exchange, endpoint } = call;
      const throttle = throttles.get(endpoint.rules.name) ?? createThrottle();
      throttles.set(endpoint.rules.name, throttle);
      // A call that will be turned away need not be read.
      const read = async (): Promise<Message> => {
        throttle.check();
        return call.read();
      };
      using context = openContext(call);
      async function work(): Promise<Message> {
        // Not before: a client that sends its body slowly must not hold one of the places.
        const checked = await checkCall({ ...call, read });
        const send = () =>
          throttle.send(checked.key, () => shed(() => upstreams.unary(endpoint, checked), context));
        const { value, ageMs } = await (endpoint.rules.costly
          ? queueOf(checked.address)(send, context)
          : send());
        if (ageMs !== undefined && !exchange.response.headersSent) {
          exchange.response.setHeader("age", Math.floor(ageMs / 1000)).setHeader("x-stale", "true");
        }
        return value;
      }
      try {
        return await untilAborted(runInContext(context, work), context.signal);
      } catch (error) {
        throw recordFailure(call, error);
      }
    },

    async *stream(call) {
      using context = openContext(call);
      streams.add(context);
      // Connect may drop a stream whose reader is gone without closing it, so nothing here waits
      // for the generator to be resumed.
      const held = new DisposableStack();
      held.defer(() => streams.delete(context));
      call.exchange.response.once("close", () => held.dispose());
      try {
        const checked = await untilAborted(
          runInContext(context, () => checkCall(call)),
          context.signal,
        );
        held.use(limitStreams(checked.key, checked.address));
        for await (const message of runInContext(context, () =>
          upstreams.stream(call.endpoint, checked),
        )) {
          const stalled = setTimeout(() => call.exchange.response.destroy(), STALLED_READER_MS);
          using _ = { [Symbol.dispose]: () => clearTimeout(stalled) };
          yield message;
        }
      } catch (error) {
        throw recordFailure(call, ending ? shuttingDown() : error);
      } finally {
        held.dispose();
      }
    },

    endStreams() {
      ending = true;
      for (const stream of streams) stream.cancel();
    },
  };
}

/** A context that ends at the deadline, or when the client hangs up. */
function openContext({ exchange, endpoint: { method, rules } }: Call): Context & OpenScope {
  const { response, trail, outcome } = exchange;
  outcome.stream = method.methodKind !== "unary";
  for (const [name, value] of Object.entries(rules.deprecation ?? {}))
    response.setHeader(name, value);
  const scope = openScope(allowedMs(rules, requestedMs(exchange)));
  if (response.closed) scope.cancel();
  response.once("close", scope.cancel);
  return {
    ...scope,
    trail,
    meshHeaders: readMeshHeaders(exchange.header),
    [Symbol.dispose]() {
      response.off("close", scope.cancel);
      scope[Symbol.dispose]();
    },
  };
}

function recordFailure({ endpoint, exchange }: Call, thrown: unknown): RpcError {
  const error = toRpcError(thrown);
  logFailure(endpoint.rules.name, error, exchange.trail);
  exchange.outcome.error = error;
  return error;
}
