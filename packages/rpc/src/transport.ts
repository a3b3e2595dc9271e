import { create, type DescMethod, fromBinary, type Message, toBinary } from "@bufbuild/protobuf";
import { type Client, Metadata, type ServiceError } from "@grpc/grpc-js";
import type { Scope } from "@waybill/context";
import { decodeStatus } from "./status.ts";

/** One try at a call, with no policy. */
export interface Attempt {
  channel: Client;
  method: DescMethod;
  request: Buffer;
  headers: Record<string, string | undefined>;
}

export function encodeRequest(method: DescMethod, request: object): Buffer {
  return Buffer.from(toBinary(method.input, create(method.input, request as Message)));
}

export function callUnary(attempt: Attempt, { deadline, signal }: Scope): Promise<Message> {
  const { channel, method, request } = attempt;
  const decode = (bytes: Buffer): Message => fromBinary(method.output, bytes);
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const cancel = (): void => call.cancel();
    const call = channel.makeUnaryRequest(
      pathOf(method),
      asIs,
      decode,
      request,
      metadataOf(attempt.headers),
      { deadline },
      (error, response) => {
        signal.removeEventListener("abort", cancel);
        if (response) resolve(response);
        else reject(failureOf(error, method, signal));
      },
    );
    signal.addEventListener("abort", cancel);
  });
}

/** Reads only as fast as it is iterated. Leaving the loop cancels the call. */
export async function* callServerStream(
  attempt: Attempt,
  { deadline, signal }: Scope,
): AsyncIterable<Message> {
  const { channel, method, request } = attempt;
  signal.throwIfAborted();
  const call = channel.makeServerStreamRequest(
    pathOf(method),
    asIs,
    asIs,
    request,
    metadataOf(attempt.headers),
    { deadline },
  );
  const cancel = (): void => call.cancel();
  signal.addEventListener("abort", cancel);
  // Cancelling emits an error after the loop has stopped listening.
  call.on("error", () => {});
  try {
    for await (const bytes of call) yield fromBinary(method.output, bytes);
  } catch (error) {
    throw failureOf(error, method, signal);
  } finally {
    signal.removeEventListener("abort", cancel);
    cancel();
  }
}

function failureOf(error: unknown, method: DescMethod, signal: AbortSignal): unknown {
  if (signal.aborted) return signal.reason;
  const isStatus = error instanceof Error && "metadata" in error;
  return isStatus ? decodeStatus(error as ServiceError, method.parent.typeName) : error;
}

function pathOf(method: DescMethod): string {
  return `/${method.parent.typeName}/${method.name}`;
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
