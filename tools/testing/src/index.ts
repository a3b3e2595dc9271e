export { checkoutFiles, copyCheckout, outsideEnv, PNPM, runIn, runOk } from "./checkout.ts";
export { watchOrder } from "./events.ts";
export { readLogs, scratchFolder } from "./files.ts";
export { countWaiting, whileHolding, whileLocked } from "./lock.ts";
export { openShop, orderBody } from "./shop.ts";
export { ownSite } from "./site.ts";
export { ownStack, query, scratchDatabase, sharedStack, uniqueName } from "./stack.ts";
export { readTopic } from "./topic.ts";
export { eventually } from "./wait.ts";
