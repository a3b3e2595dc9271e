import { currentContext, runInScope } from "@waybill/context";
import { faultFlag } from "@waybill/flags";
import { type Classifier, createDependency, type Tuning } from "@waybill/resilience";
import { traced } from "@waybill/telemetry";
import { type Provider, ProviderUnavailable } from "../provider.ts";

/** One customer's troublesome card must not open the breaker for everyone. */
const classify: Classifier = (error) =>
  error instanceof ProviderUnavailable
    ? { fault: !error.isolated, retryable: error.retryable }
    : { fault: false, retryable: false };

const isFailing = faultFlag("failing-provider", false);

const TIMEOUT_MS = 20_000;

/** Puts a provider behind a timeout, retries, a bulkhead and one breaker for all that moves money. */
export function guardProvider(provider: Provider, tuning?: () => Tuning): Provider {
  const dependency = createDependency({ classify, tuning });
  const payments = dependency.policyFor("payment provider", { timeoutMs: TIMEOUT_MS });
  // Listings are slow by nature, and an operator's search must not open the checkout's breaker.
  const listings = dependency.policyFor("payment provider listing", {
    timeoutMs: TIMEOUT_MS,
    breaker: { slowCallMs: TIMEOUT_MS / 2 },
  });

  function guard<Input, Output>(
    name: string,
    call: (input: Input) => Promise<Output>,
    policy = payments,
  ): typeof call {
    return (input) => {
      const attempt = (): Promise<Output> =>
        traced(`${provider.name} ${name}`, { kind: "client" }, async () => {
          if (await isFailing()) throw new ProviderUnavailable("The flag failing-provider is on.");
          return call(input);
        });
      return policy((scope) => runInScope(scope, attempt), currentContext(), { repeatable: true });
    };
  }

  return {
    name: provider.name,
    create: guard("create", provider.create),
    confirm: guard("confirm", provider.confirm),
    cancel: guard("cancel", provider.cancel),
    lookUp: guard("look up", provider.lookUp),
    refund: guard("refund", provider.refund),
    listCharges:
      provider.listCharges && guard("list charges", provider.listCharges.bind(provider), listings),
  };
}
