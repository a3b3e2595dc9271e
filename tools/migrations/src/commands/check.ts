import { baselineOfCommand } from "@waybill/release";
import { ROOT } from "@waybill/stack";
import { findEdits, lintMigrations } from "../check.ts";

const baseline = baselineOfCommand(ROOT);
// A project with no commit has released nothing.
const problems = [...lintMigrations(ROOT), ...(baseline ? findEdits(ROOT, baseline) : [])];
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
