export { findBaseline } from "./baseline.ts";
export { baselineOfCommand } from "./command.ts";
