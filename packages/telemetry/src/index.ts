export { describeError, LOG_LEVELS, log } from "./log.ts";
export { durationHistogram, meter, serveMetrics } from "./metrics.ts";
