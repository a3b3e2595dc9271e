import { currentContext, runInContext } from "@waybill/context";
import { type Classifier, createDependency } from "@waybill/resilience";
import { observeBreaker } from "@waybill/rpc";
import { type Provider, ProviderUnavailable } from "../provider.ts";

const classify: Classifier = (error) => {
  const fault = error instanceof ProviderUnavailable;
  return { fault, retryable: fault && error.retryable };
};

/**
 * Puts a provider behind a timeout, retries, a bulkhead and a breaker. All calls share one breaker:
 * they reach one host, and a run of cards that fail to confirm must not look like its outage.
 */
export function guardProvider(provider: Provider): Provider {
  const policy = createDependency({ classify, onBreakerChange: observeBreaker }).policyFor(
    "payment provider",
    {
      timeoutMs: 20_000,
    },
  );
  const guard =
    <Input, Output>(call: (input: Input) => Promise<Output>) =>
    (input: Input): Promise<Output> => {
      const context = currentContext();
      return policy(
        ({ deadline, signal }) => runInContext({ ...context, deadline, signal }, () => call(input)),
        context,
        { repeatable: true },
      );
    };
  return {
    name: provider.name,
    create: guard(provider.create),
    confirm: guard(provider.confirm),
    cancel: guard(provider.cancel),
    lookUp: guard(provider.lookUp),
    refund: guard(provider.refund),
  };
}
