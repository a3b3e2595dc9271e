import { SettingsError } from "@waybill/config";
import { prepareDatabase } from "@waybill/service";
import type { Settings } from "../config.ts";
import type { Provider, WebhookReader } from "../provider.ts";
import { createSandbox, type SandboxTables, sandboxMigrations } from "./sandbox/sandbox.ts";

type ProviderName = NonNullable<Settings["PAYMENT_PROVIDER"]>;

/** The sandbox confirms orders that nobody paid for, so only a local run gets it without asking. */
export function chooseProvider({
  PAYMENT_PROVIDER,
  ENVIRONMENT,
}: Settings & { ENVIRONMENT: string }): ProviderName {
  if (PAYMENT_PROVIDER || ENVIRONMENT === "local") return PAYMENT_PROVIDER ?? "sandbox";
  throw new SettingsError(["PAYMENT_PROVIDER: is required unless ENVIRONMENT is local"]);
}

export async function openProvider(
  name: ProviderName,
  settings: Settings,
  onStop: (step: () => unknown) => void,
): Promise<{ provider: Provider; readWebhook?: WebhookReader }> {
  switch (name) {
    case "sandbox": {
      assertSet(settings, ["SANDBOX_DATABASE_URL"], name);
      const url = settings.SANDBOX_DATABASE_URL;
      const ledger = await prepareDatabase<SandboxTables>({ url }, [sandboxMigrations]);
      onStop(() => ledger.destroy());
      return { provider: createSandbox(ledger) };
    }
    case "stripe": {
      assertSet(settings, ["STRIPE_SECRET_KEY", "STRIPE_WEBHOOK_SECRET"], name);
      // Imported here, so that only those who use the SDK pay for loading it.
      const { createStripe } = await import("./stripe/stripe.ts");
      const { createWebhookReader } = await import("./stripe/webhook.ts");
      return {
        provider: createStripe({
          url: settings.STRIPE_API_URL,
          secretKey: settings.STRIPE_SECRET_KEY,
        }),
        readWebhook: createWebhookReader(settings.STRIPE_WEBHOOK_SECRET),
      };
    }
  }
}

function assertSet<Name extends keyof Settings>(
  settings: Settings,
  names: Name[],
  provider: ProviderName,
): asserts settings is Settings & Record<Name, string> {
  const problems = names
    .filter((name) => settings[name] === undefined)
    .map((name) => `${name}: is required when PAYMENT_PROVIDER is ${provider}`);
  if (problems.length > 0) throw new SettingsError(problems);
}
