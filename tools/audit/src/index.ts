export { type Audit, audit, describeAudit, hasPassed } from "./audit.ts";

export { findViolations } from "./invariants.ts";
