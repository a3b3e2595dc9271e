import type { Scope } from "@waybill/context";
import type { Backoff } from "./backoff.ts";
import { type BreakerOptions, createBreaker } from "./breaker.ts";
import { type BudgetOptions, createBudget } from "./budget.ts";
import { type BulkheadOptions, createBulkhead } from "./bulkhead.ts";
import { createHedge } from "./hedge.ts";
import { counted, countRejections, observeBreaker } from "./observe.ts";
import { type Classifier, compose, type Task } from "./policy.ts";
import { createRetry } from "./retry.ts";
import { createTimeout } from "./timeout.ts";

export interface MethodOptions {
  /** For all tries together. */
  timeoutMs: number;
  /** Tries after the first, for calls that are safe to repeat. */
  maxRetries?: number;
  backoff?: Backoff;
  /** Leave it out unless the method only reads. */
  hedgeAfterMs?: number;
  breaker?: Partial<BreakerOptions>;
}

export interface DependencyOptions {
  classify: Classifier;
  bulkhead?: BulkheadOptions;
  budget?: BudgetOptions;
}

/** Every policy in one. A call is retried or hedged only if it says that it is `repeatable`. */
export type MethodPolicy = <T>(
  task: Task<T>,
  scope: Scope,
  call: { repeatable: boolean },
) => Promise<T>;

/** Something that we call. Its methods share a bulkhead and a budget; each has its own breaker. */
export interface Dependency {
  policyFor(method: string, options: MethodOptions): MethodPolicy;
}

const BULKHEAD: BulkheadOptions = { maxConcurrent: 256, maxQueued: 1024 };
const BUDGET: BudgetOptions = { percent: 10, burst: 20 };
const BACKOFF: Backoff = { baseMs: 100, maxMs: 2000 };
const BREAKER = {
  windowMs: 10_000,
  minCalls: 20,
  faultRate: 0.5,
  slowRate: 0.8,
  openMs: 2000,
  probes: 3,
};

export function createDependency(dependency: DependencyOptions): Dependency {
  const { classify } = dependency;
  const bulkhead = createBulkhead(dependency.bulkhead ?? BULKHEAD);
  const budget = createBudget(dependency.budget ?? BUDGET);

  return {
    policyFor(method, { timeoutMs, maxRetries = 2, backoff = BACKOFF, hedgeAfterMs, breaker }) {
      const timeout = createTimeout(timeoutMs);
      const guarded = compose(
        bulkhead,
        // Innermost, so that time in our own queue is not held against the dependency.
        createBreaker(
          { ...BREAKER, slowCallMs: timeoutMs / 4, ...breaker },
          classify,
          observeBreaker(method),
        ),
      );
      const attempt = countRejections(guarded, method, ["bulkhead full", "breaker open"]);
      const budgetFor = (kind: "retry" | "hedge") => counted(budget, { method, kind });
      const single = compose(timeout, attempt);
      const repeated = compose(
        timeout,
        createRetry({ maxRetries, backoff, budget: budgetFor("retry"), classify }),
        ...(hedgeAfterMs === undefined
          ? []
          : [createHedge({ afterMs: hedgeAfterMs, budget: budgetFor("hedge") })]),
        attempt,
      );
      return (task, scope, { repeatable }) => {
        budget.earn();
        return (repeatable ? repeated : single)(task, scope);
      };
    },
  };
}
