export { prepareDatabase } from "./database.ts";
export { forgetAnswersOf, idempotent, type KeyedContext } from "./idempotent.ts";
export { type Parts, runService, type Service, type Timer } from "./service.ts";
export { type Manifest, processSettings, serviceSettings } from "./settings.ts";
