import { join } from "node:path";
import { installOnDemand } from "@waybill/stack";

export default function setup(): Promise<void> {
  return installOnDemand(join(import.meta.dirname, "../models"));
}
