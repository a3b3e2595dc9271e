import { findDifferences, generate } from "../generate.ts";
import { ROOT, scratchFolder } from "../workspace.ts";

function isCurrent(): boolean {
  using fresh = scratchFolder();
  if (!generate(fresh.path)) return false;
  const stale = findDifferences(ROOT, fresh.path);
  if (stale.length > 0) {
    console.error("Generated code is stale. Run `pnpm proto:generate` and commit:");
    for (const path of stale) console.error(`  ${path}`);
  }
  return stale.length === 0;
}

process.exitCode = (process.argv.includes("--check") ? isCurrent() : generate(ROOT)) ? 0 : 1;
