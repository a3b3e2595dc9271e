import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { RpcError } from "@waybill/rpc";
import { logFailure, toRpcError } from "@waybill/rpc/runtime";
import type { Forward } from "./calls/forward.ts";
import { createConnectHandlers } from "./connect/serve.ts";
import type { Endpoint } from "./endpoints.ts";
import { acceptFirst } from "./http/accept-first.ts";
import { prepareForBrowsers } from "./http/browser-headers.ts";
import { type Exchange, openExchange } from "./http/exchange.ts";
import { refuseInvalidHttp } from "./http/invalid-http.ts";
import { initErrorMetrics } from "./http/observe.ts";
import type { RateLimit } from "./limits/rate-limit.ts";
import type { Pages } from "./pages.ts";
import { sendError } from "./rest/response.ts";
import { createRouter } from "./rest/router.ts";
import { serveRest } from "./rest/serve.ts";

export interface GatewayOptions {
  host: string;
  port: number;
  endpoints: Endpoint[];
  pages: Pages;
  forward: Forward;
  /** For what is not a call. `forward` counts calls itself, to refuse each in its own protocol. */
  limit: RateLimit;
  corsOrigins: string[];
  isStopping(): boolean;
}

export interface Gateway {
  port: number;
  stop(graceMs: number): Promise<void>;
}

// Keep-alive outlasts the idle timeout of common load balancers, so that they close first and never
// reuse a connection that we are closing.
const TIMEOUTS = { keepAliveTimeout: 75_000, requestTimeout: 30_000 };

export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { endpoints, pages, forward } = options;
  const connect = createConnectHandlers(endpoints, forward);
  const route = createRouter(endpoints);
  for (const { verb, path, method, rules } of endpoints) {
    initErrorMetrics(verb, path, method.methodKind !== "unary");
    if (method.methodKind === "unary") initErrorMetrics("POST", `/${rules.name}`, false);
  }

  async function dispatch(exchange: Exchange): Promise<void> {
    const { request, response, path } = exchange;
    if (prepareForBrowsers(exchange, options.corsOrigins)) return;
    const page =
      request.method === "GET" || request.method === "HEAD" ? pages.get(path) : undefined;
    if (page) await options.limit(exchange);
    const handler = page ?? connect.get(path);
    if (handler) {
      exchange.outcome.route = path;
      return handler(exchange);
    }

    const match = route(request.method ?? "", path);
    if ("endpoint" in match) {
      exchange.outcome.route = match.endpoint.path;
      return serveRest(forward, exchange, match.endpoint, match.variables);
    }
    await options.limit(exchange);
    const allowed = pages.has(path) ? ["GET"] : match.allowed;
    if (allowed.length === 0)
      throw new RpcError("NOT_FOUND", "ROUTE_NOT_FOUND", "There is no such route.");
    response.setHeader("allow", allowed.join(", "));
    throw new RpcError(
      "UNIMPLEMENTED",
      "METHOD_NOT_ALLOWED",
      `This route takes ${allowed.join(" or ")}.`,
    );
  }

  function serve(exchange: Exchange): void {
    const { response } = exchange;
    if (options.isStopping()) response.setHeader("connection", "close");
    dispatch(exchange).catch((thrown: unknown) => {
      if (response.headersSent || response.destroyed) return void response.destroy();
      const error = toRpcError(thrown);
      if (error !== thrown) logFailure("gateway", error, exchange.trail);
      sendError(exchange, error);
    });
  }

  const server = createServer(TIMEOUTS);
  const inTurn = acceptFirst(server);
  server.on("request", (request, response) => {
    const exchange = openExchange(request, response);
    inTurn(() => serve(exchange));
  });
  server.on("clientError", refuseInvalidHttp);
  await once(server.listen({ port: options.port, host: options.host, backlog: 4096 }), "listening");

  return {
    port: (server.address() as AddressInfo).port,
    async stop(graceMs) {
      forward.endStreams();
      // A connection whose request began before the stop is idle only once that is answered.
      const sweep = setInterval(() => server.closeIdleConnections(), 100);
      const limit = setTimeout(() => server.closeAllConnections(), graceMs);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(limit);
    },
  };
}
