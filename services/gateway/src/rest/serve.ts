import { type JsonValue, toJson } from "@bufbuild/protobuf";
import type { Endpoint } from "../catalog.ts";
import type { Exchange } from "../exchange.ts";
import type { Forward } from "../forward.ts";
import { readRequest } from "./request.ts";
import { sendJson } from "./response.ts";

/** Calls the gRPC client directly: going through a Connect handler would cost most of the throughput. */
export async function serveRest(
  forward: Forward,
  exchange: Exchange,
  endpoint: Endpoint,
  variables: Record<string, string>,
): Promise<void> {
  const message = await forward(exchange, endpoint, () =>
    readRequest(exchange, endpoint, variables),
  );
  const json = toJson(endpoint.method.output, message, { alwaysEmitImplicit: true });
  const { location, httpStatus } = endpoint.rules;
  if (location) exchange.response.setHeader("location", fillTemplate(location, json));
  sendJson(exchange, httpStatus, json);
}

function fillTemplate(template: string, json: JsonValue): string {
  return template.replace(/\{([\w.]+)\}/g, (_, path: string) => {
    const value = path
      .split(".")
      .reduce<unknown>((parent, name) => Reflect.get(Object(parent), name), json);
    return encodeURIComponent(String(value));
  });
}
