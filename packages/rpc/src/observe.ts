import { type Context, runInContext } from "@waybill/context";
import type { BreakerState } from "@waybill/resilience";
import { describeError, durationHistogram, log, meter } from "@waybill/telemetry";
import type { RpcError } from "./error.ts";
import type { Rules } from "./rules.ts";

const serverDuration = durationHistogram("rpc.server.call.duration", "Incoming gRPC calls");

const deprecatedCalls = meter.createCounter("rpc.server.deprecated.calls", {
  description: "Calls to methods that are marked deprecated",
});

/** Starts the clock on an incoming call. Call the result once, with the error if it failed. */
export function observeServerCall(rules: Rules, context: Context): (error?: RpcError) => void {
  const startedAt = performance.now();
  if (rules.deprecation) deprecatedCalls.add(1, { "rpc.method": rules.name });
  return (error) => {
    serverDuration.record((performance.now() - startedAt) / 1000, {
      "rpc.system.name": "grpc",
      "rpc.method": rules.name,
      "rpc.response.status_code": error?.code ?? "OK",
    });
    if (error) runInContext(context, () => logFailure(rules.name, error));
  };
}

/** Logs what the caller is not told: the cause behind an INTERNAL or UNAVAILABLE. */
export function logFailure(method: string, error: RpcError): void {
  const fields = { method, reason: error.reason };
  if (error.cause === undefined) log.debug(fields, "call refused");
  else if (error.code === "INTERNAL") log.error({ ...fields, err: error.cause }, "call failed");
  else log.warn({ ...fields, cause: describeError(error.cause) }, "call failed");
}

export function observeBreaker(method: string, state: BreakerState): void {
  log[state === "open" ? "warn" : "info"]({ method }, `circuit breaker ${state}`);
}
