import { baselineOfCommand } from "@waybill/release";
import { checkBreaking } from "../breaking.ts";

// pnpm runs a script in the workspace's root.
const baseline = baselineOfCommand(process.cwd());
if (!baseline) console.error("There is nothing to compare proto/ with. Commit the project first.");
process.exitCode = baseline && checkBreaking(process.cwd(), baseline) ? 0 : 1;
