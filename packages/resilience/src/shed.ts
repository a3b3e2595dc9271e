import { type Policy, Rejected } from "./policy.ts";

/** For servers: refuses at once what is over the limit, so that the rest is served in time. */
export function createLoadShedder(maxInFlight: number): Policy {
  let inFlight = 0;
  return async (task, scope) => {
    if (inFlight >= maxInFlight) throw new Rejected("overloaded", 1000);
    inFlight++;
    try {
      return await task(scope);
    } finally {
      inFlight--;
    }
  };
}
