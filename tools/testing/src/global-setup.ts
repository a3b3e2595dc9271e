import { type StackInfo, startStack } from "@waybill/stack";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    stack: StackInfo;
  }
}

/** Starts the stack that test files share. A test that breaks things starts one of its own. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const stack = await startStack({ env: { RATE_LIMIT_PER_SECOND: "100000" } });
  project.provide("stack", stack.info());
  return stack.stop;
}
