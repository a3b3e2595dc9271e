import { randomUUID } from "node:crypto";

/**
 * What ties a piece of work to the request that caused it. Unlike the deadline and the caller it
 * outlives the request: it is stored with messages, jobs and sagas. The keys are header names.
 */
export type Trail = Readonly<{
  "x-correlation-id": string;
  traceparent?: string;
  tracestate?: string;
}>;

const PRINTABLE = /^[\x20-\x7e]{1,512}$/;

/** Reads a trail from headers of any kind. What is missing or unsafe to pass on is made anew. */
export function readTrail(header: (name: keyof Trail) => string | undefined): Trail {
  const read = (name: keyof Trail): string | undefined => PRINTABLE.exec(header(name) ?? "")?.[0];
  const [traceparent, tracestate] = [read("traceparent"), read("tracestate")];
  return {
    "x-correlation-id": read("x-correlation-id") ?? randomUUID(),
    ...(traceparent && { traceparent }),
    ...(traceparent && tracestate && { tracestate }),
  };
}
