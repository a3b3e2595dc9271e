export { ownStack, query, scratchDatabase, sharedStack, uniqueName } from "./stack.ts";
export { eventually } from "./wait.ts";
