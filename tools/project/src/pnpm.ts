import { lastLines, pnpmCommand, run, StartError } from "@waybill/stack";

export type Pnpm = (...args: string[]) => Promise<void>;

/** Runs the pnpm that started us, and shows its output only if it fails. */
export function pnpmIn(cwd: string, progress: (step: string) => void, signal: AbortSignal): Pnpm {
  return async (...args) => {
    const command = `pnpm ${args.join(" ")}`;
    progress(command);
    const { ok, output } = await run({ ...pnpmCommand(args), options: { cwd } }, signal);
    if (ok) return;
    throw new StartError(
      `\`${command}\` failed:\n${lastLines(output, 30)}`,
      "Every file is as it was. Mend that, then try again.",
    );
  };
}
