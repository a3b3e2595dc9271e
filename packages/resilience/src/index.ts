export { type Backoff, backoffMs } from "./backoff.ts";
export { type BreakerOptions, type BreakerState, createBreaker } from "./breaker.ts";
export { type Budget, type BudgetOptions, createBudget } from "./budget.ts";
export { type BulkheadOptions, createBulkhead } from "./bulkhead.ts";
export {
  createDependency,
  type Dependency,
  type DependencyOptions,
  type MethodOptions,
  type MethodPolicy,
} from "./dependency.ts";
export { createStaleFallback, type Fallback } from "./fallback.ts";
export { createHedge } from "./hedge.ts";
export {
  type Classifier,
  compose,
  type Policy,
  Rejected,
  type Task,
  type Verdict,
} from "./policy.ts";
export { createRetry } from "./retry.ts";
export { createLoadShedder } from "./shed.ts";
export { createTimeout } from "./timeout.ts";
export { DEFAULT_TUNING, type Tuning } from "./tuning.ts";
