import { createRequire } from "node:module";
import { join } from "node:path";
import { installOnDemand } from "@waybill/stack";
import type { Plan } from "../rounds.ts";

const FOLDER = join(import.meta.dirname, "../../peers");

/** Loads a package that `installPeers` has fetched. */
export const requirePeer = createRequire(join(FOLDER, "package.json"));

/** The engines take a quarter of a gigabyte, so only those who measure them fetch them. */
export async function installPeers({ progress, signal }: Plan): Promise<void> {
  progress("Installing DBOS and Restate");
  await installOnDemand(FOLDER, signal);
}
