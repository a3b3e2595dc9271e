import { postgresUrl, type SettingsOf, secret } from "@waybill/config";
import { z } from "zod";

/** A provider's own settings are optional here, and required once it is chosen. */
export const settings = {
  PAYMENT_PROVIDER: z.enum(["sandbox", "stripe"]).optional(),
  /** The sandbox provider's ledger. It is a database of its own, as a real provider's would be. */
  SANDBOX_DATABASE_URL: postgresUrl().optional(),
  STRIPE_SECRET_KEY: z
    .string()
    .regex(/^[sr]k_\w+$/, "must be a secret key (sk_…) or a restricted one (rk_…)")
    .optional(),
  STRIPE_WEBHOOK_SECRET: secret().optional(),
  STRIPE_API_URL: z
    .string()
    .refine(isSafeOrigin, "must be an https URL with no path, or an http one on 127.0.0.1")
    .prefault("https://api.stripe.com"),
};

export type Settings = SettingsOf<typeof settings>;

/** The secret key goes with every request, so it may not leave the machine in the clear. */
function isSafeOrigin(text: string): boolean {
  const url = URL.parse(text);
  if (!url || url.href !== `${url.origin}/`) return false;
  return url.protocol === "https:" || (url.protocol === "http:" && url.hostname === "127.0.0.1");
}
