export { type Audit, audit, describeAudit, hasPassed } from "./audit.ts";
export type { Books } from "./books.ts";
export { findViolations } from "./invariants.ts";
