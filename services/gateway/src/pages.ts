import type { Exchange } from "./exchange.ts";

/** What the gateway serves besides the API, by path. */
export function createPages(): Map<string, (exchange: Exchange) => void | Promise<void>> {
  return new Map();
}
