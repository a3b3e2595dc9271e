import { currentContext, runInContext } from "@waybill/context";
import { type Classifier, createDependency } from "@waybill/resilience";
import { observeBreaker } from "@waybill/rpc";
import { type Provider, ProviderUnavailable } from "../provider.ts";

/** One customer's troublesome card must not open the breaker for everyone. */
const classify: Classifier = (error) =>
  error instanceof ProviderUnavailable
    ? { fault: !error.isolated, retryable: error.retryable }
    : { fault: false, retryable: false };

/** Puts a provider behind a timeout, retries, a bulkhead and, since it is one host, one breaker. */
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
