import { DiagLogLevel, diag } from "@opentelemetry/api";
import { untilAborted } from "@waybill/context";
import { describeError, log } from "./log.ts";
import { enableSpans } from "./spans.ts";

const FLUSH_TIMEOUT_MS = 2000;
const COMPLAINT_INTERVAL_MS = 600_000;

/**
 * Exports traces as the standard OTEL_* variables say, and gives the step that flushes them. Unless
 * they name a collector or an exporter, the SDK is not even loaded.
 */
export async function startTracing(
  service: string,
  environment: string,
): Promise<() => Promise<void>> {
  const { env } = process;
  const wanted =
    env.OTEL_EXPORTER_OTLP_ENDPOINT ||
    env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ||
    env.OTEL_TRACES_EXPORTER;
  if (!wanted || env.OTEL_TRACES_EXPORTER === "none" || env.OTEL_SDK_DISABLED === "true")
    return async () => {};

  // The later one wins when a request has both.
  env.OTEL_PROPAGATORS ||= "b3multi,tracecontext";
  complainRarely();
  const [{ NodeSDK }, { defaultResource, envDetector, resourceFromAttributes }] = await Promise.all(
    [import("@opentelemetry/sdk-node"), import("@opentelemetry/resources")],
  );
  const sdk = new NodeSDK({
    resource: defaultResource().merge(
      resourceFromAttributes({
        "service.name": service,
        "deployment.environment.name": environment,
      }),
    ),
    // The default detectors record the command line and the account's name.
    resourceDetectors: [envDetector],
    // Left out, each of these would be exported over OTLP too.
    metricReaders: [],
    logRecordProcessors: [],
  });
  sdk.start();
  enableSpans();
  return () => untilAborted(sdk.shutdown(), AbortSignal.timeout(FLUSH_TIMEOUT_MS)).catch(() => {});
}

/** A collector that is away fails every batch. Once in a while is often enough to say so. */
function complainRarely(): void {
  let quietUntil = 0;
  function complain(message: string): void {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + COMPLAINT_INTERVAL_MS;
    log.warn({ cause: describeError(message).slice(0, 300) }, "traces are being lost");
  }
  const ignore = (): void => {};
  diag.setLogger(
    { error: complain, warn: complain, info: ignore, debug: ignore, verbose: ignore },
    DiagLogLevel.WARN,
  );
}
