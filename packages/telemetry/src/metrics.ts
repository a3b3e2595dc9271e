import type { IncomingMessage, ServerResponse } from "node:http";
import type { Histogram, Meter } from "@opentelemetry/api";
import { PrometheusExporter } from "@opentelemetry/exporter-prometheus";
import { MeterProvider } from "@opentelemetry/sdk-metrics";

const exporter = new PrometheusExporter({
  preventServerStart: true,
  withoutScopeInfo: true,
  withoutTargetInfo: true,
});

/** The process's meter. Every attribute must come from a small, fixed set. */
export const meter: Meter = new MeterProvider({ readers: [exporter] }).getMeter("waybill");

const SECONDS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

/** A histogram in seconds. The SDK's own buckets suit milliseconds. */
export function durationHistogram(name: string, description: string): Histogram {
  return meter.createHistogram(name, {
    description,
    unit: "s",
    advice: { explicitBucketBoundaries: SECONDS },
  });
}

/** Answers a Prometheus scrape. */
export function serveMetrics(request: IncomingMessage, response: ServerResponse): void {
  exporter.getMetricsRequestHandler(request, response);
}

meter
  .createObservableGauge("process.memory.usage", { description: "Resident memory", unit: "By" })
  .addCallback((gauge) => gauge.observe(process.memoryUsage.rss()));
