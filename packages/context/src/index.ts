export { coalesce } from "./coalesce.ts";
export {
  backgroundContext,
  type Caller,
  type Context,
  currentContext,
  findContext,
  runInContext,
  runInScope,
} from "./context.ts";
export { type MeshHeaders, readMeshHeaders } from "./mesh-headers.ts";
export {
  Interrupted,
  type OpenScope,
  openScope,
  type Scope,
  sleep,
  throwIfOver,
  untilAborted,
  waitBriefly,
} from "./scope.ts";
export { readTrail, type Trail, withFlags } from "./trail.ts";
