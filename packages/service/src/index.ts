export { type Admit, createAdmission } from "./admission.ts";
export { prepareDatabase } from "./database.ts";
export { forgetAnswersOf, idempotent, type KeyedContext } from "./idempotent.ts";
/** @public */
export type { Timer } from "./parts.ts";
/** @public */
export type { Module } from "./service.ts";
export { runService } from "./service.ts";
export { processSettings, serviceSettings } from "./settings.ts";
