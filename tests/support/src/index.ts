export { type Account, type Api, openApi } from "./api.ts";
export { keepConnections } from "./connections.ts";
/** @public */
export { openShop, orderBody, watchOrder } from "./deprecated.ts";
export { readLogs, scratchFolder } from "./files.ts";
export { countWaiting, whileHolding, whileLocked } from "./lock.ts";
export { replicatedDatabase } from "./replicated.ts";
export { ownSite } from "./site.ts";
export {
  ownServices,
  ownStack,
  query,
  scratchDatabase,
  sharedPostgres,
  sharedStack,
  uniqueName,
} from "./stack.ts";
export { readTopic } from "./topic.ts";
export { findTraces } from "./traces.ts";
export { eventually } from "./wait.ts";
export { checkoutFiles, copyCheckout, outsideEnv, PNPM, runIn, runOk } from "./working-tree.ts";
