import { distance } from "fastest-levenshtein";
import type { Layer } from "./document.ts";
import type { SettingsShape } from "./setting.ts";

export const VARIABLES = "an environment variable";

/** Shorter names are too near to other programs' variables to call a near miss a mistake. */
const LONG_NAME = 9;

/** The variables that are settings, or look like a misspelling of one. A blank one counts as unset. */
export function readVariables(shape: SettingsShape, env: NodeJS.ProcessEnv): Layer {
  const names = Object.keys(shape).flatMap((name) => [name, `${name}_FILE`]);
  const unset = Object.keys(shape).filter(
    (name) => name.length >= LONG_NAME && !env[name] && !env[`${name}_FILE`],
  );
  const values = new Map<string, string>();
  for (const [name, value = ""] of Object.entries(env)) {
    const isNearMiss = (): boolean =>
      unset.some(
        (meant) => distance(name.toUpperCase(), meant) <= (meant.length > 2 * LONG_NAME ? 2 : 1),
      );
    // Some programs leave an env file's quotes in place.
    const text = value.trim().replace(/^(["'])(.*)\1$/s, "$2");
    if (text && (names.includes(name) || isNearMiss())) values.set(name, text);
  }
  return { source: VARIABLES, values };
}
