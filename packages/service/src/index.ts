export { type Admit, createAdmission } from "./admission.ts";
export { prepareDatabase } from "./database.ts";
export { forgetAnswersOf, idempotent, type KeyedContext } from "./idempotent.ts";
export { runService, type Timer } from "./service.ts";
export { processSettings, serviceSettings } from "./settings.ts";
