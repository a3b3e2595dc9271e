export {
  authorize,
  forbidden,
  mayAccess,
  ownerToList,
  unauthenticated,
  type Verifier,
} from "./access.ts";
export { areaOf } from "./area.ts";
export { createCallContext, type Headers, readIdempotencyKey } from "./call-context.ts";
export { type CallOptions, type Client, type ClientOptions, createClient } from "./client.ts";
export {
  type Code,
  type FieldViolation,
  invalid,
  malformed,
  numberOf,
  RpcError,
  shuttingDown,
  toRpcError,
} from "./error.ts";
export {
  type CallContext,
  type Handlers,
  type Implementation,
  implement,
} from "./handlers.ts";
export { logFailure } from "./observe.ts";
export { allowedMs, type Rules, rulesOf } from "./rules.ts";
export { startServer } from "./server.ts";
export { sharedCall } from "./shared-call.ts";
export { errorDetails } from "./status.ts";
export { createStreamLimit } from "./stream-limit.ts";
export { type Certificates, checkCertificates } from "./tls/certificates.ts";
export { createTlsIdentity, type TlsIdentity } from "./tls/identity.ts";
export { claimsOf, createTokenSource, createVerifier, TOKEN, type TokenSource } from "./tokens.ts";
export { readChanges } from "./update-mask.ts";
export { validate } from "./validate.ts";
