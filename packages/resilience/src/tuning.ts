/** The numbers that an operator may change for all of a process's calls, while it runs. */
export interface Tuning {
  /** No call may take longer, whatever its method allows. */
  maxTimeoutMs: number;
  maxRetries: number;
  retryBudgetPercent: number;
  hedgeAfterMs: number;
  breaker: { minCalls: number; faultRate: number; slowRate: number; openMs: number };
}

export const DEFAULT_TUNING: Tuning = {
  maxTimeoutMs: 30_000,
  maxRetries: 2,
  retryBudgetPercent: 10,
  hedgeAfterMs: 500,
  breaker: { minCalls: 20, faultRate: 0.5, slowRate: 0.8, openMs: 2000 },
};

/** Keeps what `build` made until the tuning is another object. */
export function rebuiltWith<T>(tuning: () => Tuning, build: (tuning: Tuning) => T): () => T {
  let built = { from: tuning(), value: build(tuning()) };
  return () => {
    const from = tuning();
    if (from !== built.from) built = { from, value: build(from) };
    return built.value;
  };
}
