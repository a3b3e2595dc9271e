import { join } from "node:path";
import { installOnDemand } from "@waybill/stack";

/** @public Vitest calls it. */
export default function setup(): Promise<void> {
  return installOnDemand(join(import.meta.dirname, "../models"));
}
