import { OpenFeature } from "@openfeature/server-sdk";
import type { Definitions } from "./definitions.ts";
import { createFlagdProvider } from "./provider.ts";

/** To use a hosted provider, set it here. The definitions then only list the flags, and their kinds. */
export async function startFlags(
  current: () => Definitions,
  context: { environment: string; service: string },
): Promise<void> {
  OpenFeature.setContext(context);
  await OpenFeature.setProviderAndWait(createFlagdProvider(current));
}
