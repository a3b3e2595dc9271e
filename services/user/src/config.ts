import { boolean, duration, list, type SettingsOf, secret } from "@waybill/config";

export const settings = {
  /** Encrypts the signing keys in the database. */
  SIGNING_KEY_SECRET: secret(),
  ACCESS_TOKEN_TTL: duration({ minMs: 1000 }).prefault("15m"),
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
