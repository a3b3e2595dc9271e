import type { z } from "zod";

export interface Setting<Value> {
  /** Parses text, which is how every source gives a value. */
  type: z.ZodType<Value, string>;
  description: string;
  /** As text, so that it passes the same check. */
  default?: string;
  optional?: boolean;
  /** A change takes effect without a restart. Read it from the settings each time it is needed. */
  live?: boolean;
  /** Its value is never shown. */
  secret?: boolean;
  /** It decides which files are read, so only an environment variable can set it. */
  variableOnly?: boolean;
}

/** Settings by name. */
export type SettingsShape = Record<string, Setting<unknown>>;

export type SettingsOf<Shape extends SettingsShape> = {
  readonly [Name in keyof Shape]: Shape[Name] extends Setting<infer Value> ? Value : never;
};

type Options = Omit<Setting<never>, "type" | "description" | "optional">;

/** It is required unless it has a default or is wrapped in `optional`. */
export function setting<Value>(
  type: z.ZodType<Value, string>,
  description: string,
  options: Options = {},
): Setting<Value> {
  return { type, description, ...options };
}

/** Secrets get rotated, so they are live. */
export function secret<Value>(
  type: z.ZodType<Value, string>,
  description: string,
  options: Options = {},
): Setting<Value> {
  return setting(type, description, { secret: true, live: true, ...options });
}

export function optional<Value>(required: Setting<Value>): Setting<Value | undefined> {
  return { ...required, optional: true };
}

/** Lists every problem at once. It quotes no value, since a value may be a secret. */
export class SettingsError extends Error {
  override readonly name = "SettingsError";
  readonly problems: string[];

  constructor(problems: string[]) {
    super(`Invalid settings:\n${problems.map((problem) => `  ${problem}`).join("\n")}`);
    this.problems = problems;
  }
}
