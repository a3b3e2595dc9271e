import { boolean, duration, list, type SettingsOf, secret } from "@waybill/config";

const YEAR_MS = 365 * 86_400_000;

export const settings = {
  /** Encrypts the signing keys in the database. */
  SIGNING_KEY_SECRET: secret(),
  /** How long a signing key is used before a new one is made. */
  SIGNING_KEY_LIFETIME: duration({ minMs: 1000, maxMs: YEAR_MS }).prefault("30d"),
  /** How long a new key is published before it signs, so that verifiers know it in time. */
  SIGNING_KEY_NOTICE: duration({ minMs: 2000 }).prefault("2m"),
  ACCESS_TOKEN_TTL: duration({ minMs: 1000 }).prefault("15m"),
  /** A session ends when it has not been refreshed for this long. */
  REFRESH_TOKEN_TTL: duration({ minMs: 1000, maxMs: YEAR_MS }).prefault("30d"),
  /** Each service's SERVICE_SECRET, as "order=…,other=…". */
  SERVICE_SECRETS: list()
    .refine(
      (pairs) => pairs.every((pair) => /^[\w-]+=.{16,}$/.test(pair)),
      'must be "name=secret" pairs, each secret at least 16 characters long',
    )
    .transform((pairs) =>
      pairs
        .map((pair) => pair.split(/=(.*)/))
        .map(([service, value]) => ({ service, secret: value ?? "" })),
    )
    .prefault(""),
  /** Creates the two demo accounts. For local runs only. */
  SEED_DEMO_DATA: boolean().default(false),
};

export type Settings = SettingsOf<typeof settings>;
