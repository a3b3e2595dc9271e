export { attributesOf } from "./attributes.ts";
export { describeError, idsOf, LOG_LEVELS, log } from "./log.ts";
export {
  counter,
  durationHistogram,
  observe,
  secondsSince,
  serveMetrics,
  startAtZero,
} from "./metrics.ts";
export { takeCpuProfile } from "./profile.ts";
export { observeRuntime } from "./runtime.ts";
export { errorTypeOf, isSampled, type Span, startServerSpan, startSpan, traced } from "./spans.ts";
export { startTracing } from "./tracing.ts";
