import type { JsonValue } from "@bufbuild/protobuf";
import type { Code, RpcError } from "@waybill/rpc";
import type { Exchange } from "../exchange.ts";

const STATUS_BY_CODE: Record<Code, number> = {
  INVALID_ARGUMENT: 422,
  OUT_OF_RANGE: 422,
  UNAUTHENTICATED: 401,
  PERMISSION_DENIED: 403,
  NOT_FOUND: 404,
  ALREADY_EXISTS: 409,
  FAILED_PRECONDITION: 409,
  ABORTED: 409,
  RESOURCE_EXHAUSTED: 429,
  CANCELLED: 499,
  UNKNOWN: 500,
  INTERNAL: 500,
  DATA_LOSS: 500,
  UNIMPLEMENTED: 501,
  UNAVAILABLE: 503,
  DEADLINE_EXCEEDED: 504,
};

/** Where HTTP tells apart what gRPC does not. */
const STATUS_BY_REASON: Record<string, number> = {
  MALFORMED_REQUEST: 400,
  IDEMPOTENCY_KEY_MISSING: 400,
  METHOD_NOT_ALLOWED: 405,
  BODY_TOO_LARGE: 413,
  UNSUPPORTED_MEDIA_TYPE: 415,
  HEADERS_TOO_LARGE: 431,
};

export function statusOf(error: RpcError): number {
  return STATUS_BY_REASON[error.reason] ?? STATUS_BY_CODE[error.code];
}

export function errorBody({ reason, message, violations }: RpcError, requestId: string): JsonValue {
  return {
    error: { code: reason, message, requestId, details: violations.map((each) => ({ ...each })) },
  };
}

/** The headers that go with an error, in any protocol. */
export function setErrorHeaders({ response, outcome }: Exchange, error: RpcError): void {
  outcome.error = error;
  const status = statusOf(error);
  if (status === 401) response.setHeader("www-authenticate", "Bearer");
  if (status === 429 || status === 503) {
    response.setHeader("retry-after", Math.max(1, Math.ceil((error.retryAfterMs ?? 0) / 1000)));
  }
}

export function sendError(exchange: Exchange, error: RpcError): void {
  setErrorHeaders(exchange, error);
  sendJson(exchange, statusOf(error), errorBody(error, exchange.requestId));
}

export function sendJson({ response }: Exchange, status: number, body: JsonValue): void {
  const text = `${JSON.stringify(body)}\n`;
  response.writeHead(status, {
    "content-type": "application/json",
    "content-length": Buffer.byteLength(text),
  });
  response.end(text);
}
