import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { logFailure, malformed, RpcError, toRpcError } from "@waybill/rpc";
import { endpoints } from "./catalog.ts";
import { createConnectHandlers } from "./connect.ts";
import { type Exchange, openExchange } from "./exchange.ts";
import type { Forward } from "./forward.ts";
import { errorBody, sendError, statusOf } from "./rest/response.ts";
import { createRouter } from "./rest/router.ts";
import { serveRest } from "./rest/serve.ts";

export interface GatewayOptions {
  host: string;
  port: number;
  forward: Forward;
  isStopping(): boolean;
}

export async function startGateway({
  host,
  port,
  forward,
  isStopping,
}: GatewayOptions): Promise<{ stop(graceMs: number): Promise<void> }> {
  const connect = createConnectHandlers(forward);
  const route = createRouter(endpoints);

  async function dispatch(exchange: Exchange): Promise<void> {
    const { request, response, path } = exchange;
    const serveConnect = connect.get(path);
    if (serveConnect) return serveConnect(exchange);

    const match = route(request.method ?? "", path);
    if ("endpoint" in match) return serveRest(forward, exchange, match.endpoint, match.variables);
    if (match.allowed.length === 0)
      throw new RpcError("NOT_FOUND", "ROUTE_NOT_FOUND", "There is no such route.");
    response.setHeader("allow", match.allowed.join(", "));
    throw new RpcError(
      "UNIMPLEMENTED",
      "METHOD_NOT_ALLOWED",
      `This route takes ${match.allowed.join(" or ")}.`,
    );
  }

  // Longer than the idle timeout of common load balancers, so that they close first and never reuse
  // a connection that we are closing.
  const server = createServer(
    { keepAliveTimeout: 75_000, requestTimeout: 30_000 },
    (request, response) => {
      const exchange = openExchange(request, response);
      if (isStopping()) response.setHeader("connection", "close");
      dispatch(exchange).catch((thrown: unknown) => {
        if (response.headersSent || response.destroyed) return void response.destroy();
        const error = toRpcError(thrown);
        if (error !== thrown) logFailure("gateway", error);
        sendError(exchange, error);
      });
    },
  );
  server.on("clientError", refuseBrokenHttp);
  await once(server.listen({ port, host, backlog: 4096 }), "listening");

  return {
    async stop(graceMs) {
      // A connection whose request began before the stop is idle only once that is answered.
      const sweep = setInterval(() => server.closeIdleConnections(), 100);
      const limit = setTimeout(() => server.closeAllConnections(), graceMs);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(limit);
    },
  };
}

/** Even what is not valid HTTP gets an error in the usual shape. */
function refuseBrokenHttp(cause: NodeJS.ErrnoException, socket: Duplex): void {
  if (!socket.writable || !cause.code?.startsWith("HPE_")) return void socket.destroy();
  const error =
    cause.code === "HPE_HEADER_OVERFLOW"
      ? new RpcError(
          "INVALID_ARGUMENT",
          "HEADERS_TOO_LARGE",
          "The URL and headers are over 16 KiB.",
        )
      : malformed(
          "The request is not valid HTTP/1.1. Percent-encode the URL. For gRPC, call a service's own port.",
        );
  const [status, requestId] = [statusOf(error), randomUUID()];
  const body = JSON.stringify(errorBody(error, requestId));
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "content-type: application/json",
    `content-length: ${body.length}`,
    `x-request-id: ${requestId}`,
    "connection: close",
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${body}`);
}
