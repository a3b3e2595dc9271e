export { readBacklog } from "./backlog.ts";
export {
  type DeadLetter,
  discardDeadLetter,
  findDeadLetter,
  listDeadLetters,
  storable,
  takeDeadLetter,
} from "./dead-letters.ts";
export { pruneInbox } from "./handled.ts";
export { enqueue } from "./jobs.ts";
export type { KafkaOptions } from "./kafka/client.ts";
export { startLoop } from "./loop.ts";
export { type Messaging, messagingMigrations, startMessaging } from "./messaging.ts";
export { observeBacklog } from "./observe.ts";
export { publish } from "./outbox.ts";
export { routeOf } from "./route.ts";
export { type Subscription, subscribe } from "./subscription.ts";
export type { Job } from "./worker.ts";
