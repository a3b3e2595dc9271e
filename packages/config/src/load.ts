import { z } from "zod";

/** Settings by the name of their environment variable. */
export type SettingsShape = Record<string, z.ZodType>;

export type SettingsOf<Shape extends SettingsShape> = z.output<z.ZodObject<Shape>>;

/** Lists every problem at once. It quotes no value, since a value may be a secret. */
export class SettingsError extends Error {
  override readonly name = "SettingsError";

  constructor(problems: string[]) {
    super(`Invalid settings:\n${problems.map((problem) => `  ${problem}`).join("\n")}`);
  }
}

/** Reads and checks settings. A blank variable counts as unset. */
export function loadSettings<Shape extends SettingsShape>(
  shape: Shape,
  env: NodeJS.ProcessEnv = process.env,
): SettingsOf<Shape> {
  const given = Object.fromEntries(
    Object.keys(shape).map((name) => [name, env[name]?.trim() || undefined]),
  );
  const result = z.object(shape).safeParse(given);
  if (result.success) return result.data;
  throw new SettingsError(
    result.error.issues.map(({ path, message }) => {
      const name = String(path[0]);
      return given[name] === undefined ? `${name}: is required` : `${name}: ${message}`;
    }),
  );
}
