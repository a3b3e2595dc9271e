export { type Document, readData } from "./document.ts";
export { type Change, type ConfigReport, openConfig } from "./live.ts";
export { loadSettings } from "./resolve.ts";
export {
  optional,
  type Setting,
  SettingsError,
  type SettingsOf,
  type SettingsShape,
  secret,
  setting,
} from "./setting.ts";
export { type Snapshot, takeSnapshot } from "./snapshot.ts";
export { openSource, sourceSettings } from "./sources/open.ts";
export {
  addresses,
  boolean,
  duration,
  integer,
  list,
  oneOf,
  password,
  port,
  postgresUrl,
  text,
} from "./types.ts";
