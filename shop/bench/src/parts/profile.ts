import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { spreadCart } from "../cart.ts";
import { IN_FLIGHT } from "../drive.ts";
import type { Plan } from "../rounds.ts";
import type { Rig } from "../waybill/rig.ts";

/** Saves each process's CPU profile at full load, for Chrome's DevTools or speedscope. */
export async function saveProfiles(rig: Rig, { seconds }: Plan, folder: string): Promise<void> {
  const run = (): Promise<unknown> => rig.checkouts(spreadCart)({ inFlight: IN_FLIGHT, seconds });
  mkdirSync(folder, { recursive: true });
  await run();
  const profiles = Object.entries(rig.info.services).map(async ([name, { ops }]) => {
    const answer = await fetch(`${ops}/debug/profile?seconds=${seconds}`);
    writeFileSync(join(folder, `${name}.cpuprofile`), await answer.text());
  });
  await Promise.all([run(), ...profiles]);
}
