export { forbidden, mayAccess, ownerToList, unauthenticated } from "./auth/access.ts";
/** @public */
export { batchedCall } from "./client/batched-call.ts";
export type { CallOptions, Client } from "./client/client.ts";
/** @public */
export { checkEtag } from "./contract/etag.ts";
export { readChanges } from "./contract/update-mask.ts";
export { validate } from "./contract/validate.ts";
// Names that have moved or changed.
export * from "./deprecated.ts";
/** @public */
export { type Code, type FieldViolation, invalid, mapErrors, RpcError } from "./error.ts";
export { type CallContext, type Handlers, implement } from "./server/handlers.ts";
