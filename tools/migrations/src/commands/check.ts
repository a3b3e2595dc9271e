import { ROOT } from "@waybill/stack";
import { findEdits, lintMigrations } from "../check.ts";

const problems = [...lintMigrations(ROOT), ...findEdits(ROOT, process.argv[2])];
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
