import { create, type DescMethod, fromBinary, type Message, toBinary } from "@bufbuild/protobuf";
import { type Client, Metadata, type ServiceError } from "@grpc/grpc-js";
import type { MeshHeaders, Scope, TraceContext } from "@waybill/context";
import { type Code, toRpcError } from "../error.ts";
import { observeClientCall } from "../observe.ts";
import { decodeStatus } from "../status.ts";

/** One try at a call, with no policy. */
export interface Attempt {
  channel: Client;
  method: DescMethod;
  request: Buffer;
  trail: TraceContext;
  meshHeaders?: MeshHeaders;
  headers: Record<string, string | undefined>;
}

export function encodeRequest(method: DescMethod, request: object): Buffer {
  return Buffer.from(toBinary(method.input, create(method.input, request as Message)));
}

export async function callUnary(attempt: Attempt, { deadline, signal }: Scope): Promise<Message> {
  const { channel, method, request } = attempt;
  using exchange = begin(attempt, signal);
  const reply = Promise.withResolvers<Buffer>();
  // grpc-js takes a stack trace for each call, which is never shown: a failure becomes an error of ours.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    exchange.track(
      channel.makeUnaryRequest(
        exchange.path,
        asIs,
        asIs,
        request,
        exchange.metadata,
        { deadline },
        (error, bytes) => (bytes ? reply.resolve(bytes) : reply.reject(error)),
      ),
    );
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  const response = fromBinary(method.output, await reply.promise.catch(exchange.fail));
  exchange.succeed();
  return response;
}

/** Reads only as fast as it is iterated. Leaving the loop cancels the call. */
export async function* callServerStream(
  attempt: Attempt,
  { deadline, signal }: Scope,
): AsyncGenerator<Message, void> {
  const { channel, method, request } = attempt;
  using exchange = begin(attempt, signal);
  const call = channel.makeServerStreamRequest(
    exchange.path,
    asIs,
    asIs,
    request,
    exchange.metadata,
    { deadline },
  );
  exchange.track(call);
  // Cancelling emits an error after the loop has stopped listening.
  call.on("error", () => {});
  try {
    for await (const bytes of call) yield fromBinary(method.output, bytes);
    exchange.succeed();
  } catch (error) {
    exchange.fail(error);
  }
}

/** What both kinds of call share. One that is disposed with no outcome is cancelled. */
function begin({ method, trail, meshHeaders, headers }: Attempt, signal: AbortSignal) {
  signal.throwIfAborted();
  const name = `${method.parent.typeName}/${method.name}`;
  const observed = observeClientCall(name, trail);
  let outcome: Code | "OK" | undefined;
  let call: { cancel(): void } | undefined;
  const cancel = (): void => call?.cancel();
  signal.addEventListener("abort", cancel);

  return {
    path: `/${name}`,
    metadata: metadataOf({ ...meshHeaders, ...observed.headers(), ...headers }),
    track(started: { cancel(): void }): void {
      call = started;
    },
    succeed(): void {
      outcome = "OK";
    },
    fail(thrown: unknown): never {
      const isStatus = thrown instanceof Error && "metadata" in thrown;
      const received = isStatus
        ? decodeStatus(thrown as ServiceError, method.parent.typeName)
        : thrown;
      const error = signal.aborted ? signal.reason : received;
      outcome = toRpcError(error).code;
      throw error;
    },
    [Symbol.dispose](): void {
      signal.removeEventListener("abort", cancel);
      if (!outcome) cancel();
      observed.end(outcome ?? "CANCELLED");
    },
  };
}

/** Messages pass through grpc-js as bytes: we encode and decode them ourselves. */
export function asIs(bytes: Buffer): Buffer {
  return bytes;
}

export function metadataOf(headers: Attempt["headers"]): Metadata {
  const metadata = new Metadata();
  for (const [name, value] of Object.entries(headers)) if (value) metadata.set(name, value);
  return metadata;
}
