import { BaselineError, findBaseline } from "./baseline.ts";

/** The command's first argument, else the baseline. Exits with the cure if the clone lacks that. */
export function baselineOfCommand(workspace: string): string | undefined {
  try {
    return process.argv[2] || findBaseline(workspace);
  } catch (error) {
    if (!(error instanceof BaselineError)) throw error;
    console.error(error.message);
    return process.exit(1);
  }
}
