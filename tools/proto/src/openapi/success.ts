import type { ResponseObject, SchemaObject } from "openapi3-ts/oas31";
import { type HeaderName, responseHeaders } from "./headers.ts";
import type { Route } from "./route.ts";
import type { Schemas } from "./schemas.ts";

export function describeSuccess(route: Route, schemas: Schemas): ResponseObject {
  const schema = schemas.message(route.method.output);
  const headers = responseHeaders([...ownHeaders(route)]);
  if (route.method.methodKind === "server_streaming") {
    const content = { "text/event-stream": { schema: eventsOf(schema) } };
    return { description: "Server-Sent Events. Each `data:` is one response.", headers, content };
  }
  const description = route.rules.httpStatus === 202 ? "Accepted. The work goes on." : "Done.";
  return { description, headers, content: { "application/json": { schema } } };
}

function* ownHeaders({ method, rules }: Route): Generator<HeaderName> {
  if (rules.location) yield "Location";
  if (method.deprecated || "nextPageToken" in method.output.field) yield "Link";
  if (method.deprecated) yield* ["Deprecation", "Sunset"] as const;
  if (rules.maxStaleMs > 0) yield* ["Age", "X-Stale"] as const;
}

/** OpenAPI 3.1 has no word for a stream, so it is described as the array of its events. */
function eventsOf(contentSchema: SchemaObject): SchemaObject {
  const data = { type: "string", contentMediaType: "application/json", contentSchema } as const;
  return { type: "array", items: { type: "object", properties: { data }, required: ["data"] } };
}
