export { watchOrder } from "./events.ts";
export { readLogs, scratchFolder } from "./files.ts";
export { countWaiting, whileLocked } from "./lock.ts";
export { type Customer, openShop, orderBody, type Shop } from "./shop.ts";
export { ownStack, query, scratchDatabase, sharedStack, uniqueName } from "./stack.ts";
export { readTopic } from "./topic.ts";
export { eventually } from "./wait.ts";
