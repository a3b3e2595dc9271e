import { expect, test } from "vitest";
import { ProviderUnavailable } from "../provider.ts";
import { guardProvider } from "../providers/guard.ts";
import { listProviderCharges } from "./list-provider-charges.ts";

const listFrom = (provider) =>
  listProviderCharges(undefined, guardProvider(provider)).listProviderCharges({
    pageSize: 0,
    pageToken: "",
  });

test("a provider with no listCharges is named, with what it lacks", async () => {
  await expect(listFrom({ name: "acme" })).rejects.toMatchObject({
    code: "FAILED_PRECONDITION",
    reason: "PROVIDER_CANNOT_LIST_CHARGES",
    message: expect.stringMatching(/"acme".*listCharges/),
  });
});

test("a provider's outage is an error, not an empty list", async () => {
  const listCharges = () => Promise.reject(new ProviderUnavailable("No.", { retryable: false }));

  await expect(listFrom({ name: "acme", listCharges })).rejects.toMatchObject({
    code: "UNAVAILABLE",
    reason: "DEPENDENCY_UNAVAILABLE",
  });
});
