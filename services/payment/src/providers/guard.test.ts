import { expect, test, vi } from "vitest";
import { ProviderUnavailable } from "../provider.ts";
import { guardProvider } from "./guard.ts";

test.each([
  ["an outage opens the breaker", false, { kind: "breaker open" }],
  ["a run of bad cards does not", true, { status: "OPEN" }],
])("%s", async (_, isolated, outcome) => {
  const confirm = vi
    .fn()
    .mockRejectedValue(new ProviderUnavailable("No.", { isolated, retryable: false }));
  const provider = guardProvider({ confirm, lookUp: async () => ({ status: "OPEN" }) });
  await Promise.allSettled(Array.from({ length: 50 }, () => provider.confirm("pi")));

  expect(await provider.lookUp("pi").catch((error) => error)).toMatchObject(outcome);
});

test("listings that fail do not stop payments", async () => {
  const listCharges = vi
    .fn()
    .mockRejectedValue(new ProviderUnavailable("No.", { retryable: false }));
  const provider = guardProvider({ listCharges, lookUp: async () => ({ status: "OPEN" }) });
  await Promise.allSettled(Array.from({ length: 50 }, () => provider.listCharges({})));

  await expect(provider.listCharges({})).rejects.toMatchObject({ kind: "breaker open" });
  expect(await provider.lookUp("pi")).toEqual({ status: "OPEN" });
});
