export { loadSettings, SettingsError, type SettingsOf, type SettingsShape } from "./load.ts";
export { addresses, boolean, duration, integer, list, port, postgresUrl, secret } from "./types.ts";
