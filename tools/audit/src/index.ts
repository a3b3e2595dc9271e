export { type Audit, audit, hasPassed } from "./audit.ts";
/** @public */
export { findViolations } from "./invariants.ts";
export { importFromServices, type Project, readProject } from "./project.ts";
export { describeAudit } from "./report.ts";
