import { SettingsError } from "@waybill/config";

/** What marks the secrets and database passwords of `dev` and Compose. */
const PUBLISHED = /local-only-secret|-local@/;

/** Anyone can read the local secrets and the demo accounts' password, so they stay local. */
export function refuseLocalValues(settings: { ENVIRONMENT: string }): void {
  if (settings.ENVIRONMENT === "local") return;
  const where = `is for ENVIRONMENT=local only, and this is "${settings.ENVIRONMENT}"`;
  const problems = Object.entries<unknown>(settings).flatMap(([name, value]) => {
    if (name === "SEED_DEMO_DATA" && value === true) return [`${name}: ${where}`];
    return PUBLISHED.test(JSON.stringify(value ?? ""))
      ? [`${name}: holds a demo secret, which ${where}`]
      : [];
  });
  if (problems.length > 0) throw new SettingsError(problems);
}
