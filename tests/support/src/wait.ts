import { vi } from "vitest";
import { keepConnections } from "./connections.ts";

/** Repeats `check` until it stops throwing. The limit is a safety net, not a measure of speed. */
export async function eventually<T>(check: () => T | Promise<T>, timeoutMs = 60_000): Promise<T> {
  await using connections = keepConnections();
  return await vi.waitFor(() => connections.around(check), { timeout: timeoutMs, interval: 50 });
}
