export { type Subscription, subscribe } from "./consumer/subscription.ts";
// Names that have moved or changed.
export * from "./deprecated.ts";
export { enqueue } from "./jobs/enqueue.ts";
export type { Job } from "./jobs/worker.ts";
export { publish } from "./outbox/publish.ts";
export { toStorableText } from "./storable-text.ts";
