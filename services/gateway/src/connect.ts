import type { DescMethodUnary, Message } from "@bufbuild/protobuf";
import {
  ConnectError,
  createConnectRouter,
  createContextKey,
  createContextValues,
  type HandlerContext,
} from "@connectrpc/connect";
import {
  compressionBrotli,
  compressionGzip,
  universalRequestFromNodeRequest,
  universalResponseToNodeResponse,
} from "@connectrpc/connect-node";
import { errorDetails, numberOf, toRpcError } from "@waybill/rpc";
import { type Endpoint, endpoints } from "./catalog.ts";
import type { Exchange } from "./exchange.ts";
import type { Forward } from "./forward.ts";
import { MAX_BODY_BYTES, readJson } from "./input/body.ts";
import { asObject, decodeMessage } from "./input/decode.ts";
import { setErrorHeaders } from "./rest/response.ts";

type Serve = (exchange: Exchange) => Promise<void>;

const EXCHANGE = createContextKey<Exchange | undefined>(undefined);

/** Connect and gRPC-Web handlers for the public methods, by path. */
export function createConnectHandlers(forward: Forward): Map<string, Serve> {
  const router = createConnectRouter({
    // gRPC needs HTTP/2, which Node cannot serve beside HTTP/1.1 on one cleartext port.
    grpc: false,
    readMaxBytes: MAX_BODY_BYTES,
    acceptCompression: [compressionGzip, compressionBrotli],
    jsonOptions: { alwaysEmitImplicit: true, ignoreUnknownFields: false },
  });
  for (const endpoint of endpoints) {
    router.rpc(endpoint.method as DescMethodUnary, (request, context) =>
      call(forward, endpoint, request, context),
    );
  }

  return new Map(
    router.handlers.map((handler) => [
      handler.requestPath,
      async (exchange) => {
        const { request, response } = exchange;
        const ownBody = isUnaryJson(exchange);
        const values = createContextValues().set(EXCHANGE, exchange);
        const universal = universalRequestFromNodeRequest(
          request,
          response,
          ownBody ? {} : undefined,
          values,
        );
        // The deadline is `forward`'s to set: Connect would refuse a long one, where we cut it.
        for (const name of ["connect-timeout-ms", "grpc-timeout"]) universal.header.delete(name);
        if (ownBody) {
          universal.header.set("content-type", "application/json");
          universal.header.delete("content-encoding");
        }
        await universalResponseToNodeResponse(await handler(universal), response);
      },
    ]),
  );
}

/** We read these bodies ourselves, so that they get the same tolerance and errors as REST's. */
function isUnaryJson({ request, header }: Exchange): boolean {
  return request.method === "POST" && /^application\/json\b/i.test(header("content-type") ?? "");
}

async function call(
  forward: Forward,
  endpoint: Endpoint,
  decoded: Message,
  context: HandlerContext,
): Promise<Message> {
  const exchange = context.values.get(EXCHANGE) as Exchange;
  const read = async (): Promise<Message> =>
    isUnaryJson(exchange)
      ? decodeMessage(endpoint.method.input, asObject(await readJson(exchange.request)))
      : decoded;
  try {
    return await forward(exchange, endpoint, read);
  } catch (thrown) {
    const error = toRpcError(thrown);
    setErrorHeaders(exchange, error);
    throw new ConnectError(
      error.message,
      numberOf(error.code),
      undefined,
      errorDetails(error, exchange.requestId),
    );
  }
}
