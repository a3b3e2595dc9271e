import { findContext } from "@waybill/context";
import { type Logger, pino, stdSerializers } from "pino";

export const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

/** The process's logger: one JSON object a line, with the ids of the work in hand. */
export const log: Logger = pino({
  base: null,
  level: process.env.VITEST ? "silent" : "info",
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  serializers: { err: serializeError },
  mixin() {
    const context = findContext();
    return { correlationId: context?.trail["x-correlation-id"], requestId: context?.requestId };
  },
});

/** Drivers hang rows, clients and passwords on their errors, so only these fields are logged. */
function serializeError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error);
  const { type, message, stack, code } = stdSerializers.err(error);
  return { type, message, stack, code };
}

/** One line about anything that was thrown. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof AggregateError && !error.message) return describeError(error.errors[0]);
  return error.message || error.name;
}
