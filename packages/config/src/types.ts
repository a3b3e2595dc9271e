import { z } from "zod";

type Type<Value> = z.ZodType<Value, string>;

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** Timers cannot wait longer than 2^31 ms, which is just under 25 days. */
const MAX_TIMER_MS = 24 * 86_400_000;

/** "250ms", "30s", "5m", "2h" or "7d", as milliseconds. */
export function duration({ minMs = 1, maxMs = MAX_TIMER_MS } = {}): Type<number> {
  return z
    .string()
    .regex(
      /^\d+(\.\d+)? ?(ms|s|m|h|d)$/,
      'must be a duration with a unit, such as "250ms" or "30s"',
    )
    .transform((text) => {
      const unit = text.replace(/[\d. ]/g, "");
      return Math.round(Number.parseFloat(text) * (UNIT_MS[unit] ?? Number.NaN));
    })
    .refine((ms) => ms >= minMs, `must be at least ${minMs}ms`)
    .refine((ms) => ms <= maxMs, `must be at most ${maxMs / 1000}s`);
}

export function integer({ min = 1, max = 2 ** 31 - 1 } = {}): Type<number> {
  return z
    .string()
    .refine(
      (text) => /^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max,
      `must be a whole number from ${min} to ${max}`,
    )
    .transform(Number);
}

export function port(): Type<number> {
  return integer({ max: 65_535 });
}

export function boolean(): Type<boolean> {
  return z.stringbool({ error: 'must be "true" or "false"' });
}

export function list(): Type<string[]> {
  return z.string().transform((text) => text.split(/\s*,\s*/).filter(Boolean));
}

/** "host:port", or several with commas between them. */
export function addresses(): Type<string[]> {
  const isAddress = (text: string): boolean =>
    /^(\[[\da-f:.]+\]|[\w.-]+):\d+$/i.test(text) && URL.canParse(`tcp://${text}`);
  return list().refine(
    (items) => items.length > 0 && items.every(isAddress),
    'must be "host:port", or several with commas between them',
  );
}

export function postgresUrl(): Type<string> {
  return z.string().refine(
    // A URL for a Unix socket may have a role and no host, which other URLs may not.
    (text) => /^postgres(ql)?:\/\//.test(text) && URL.canParse(text.replace("@/", "@socket/")),
    "must be a URL with one host, such as postgres://role:password@host:5432/database, or with a socket, such as postgres://role@/database?host=/run/postgresql",
  );
}

export function text(pattern = /./, expectation = "must not be empty"): Type<string> {
  return z.string().regex(pattern, expectation);
}

export function oneOf<const Names extends [string, ...string[]]>(
  ...names: Names
): Type<Names[number]> {
  return z.enum(names, `must be one of ${names.join(", ")}`) as Type<Names[number]>;
}

/** Long enough not to be guessed. */
export function password(): Type<string> {
  return z.string().min(16, "must be at least 16 characters long");
}
