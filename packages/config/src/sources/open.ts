import { optional, type SettingsOf, setting } from "../setting.ts";
import { list, text } from "../types.ts";
import { openEtcd } from "./etcd.ts";
import { openFolder } from "./folder.ts";
import { NO_SOURCE, type Source } from "./source.ts";

const variableOnly = true;

/** The settings that say where the others are. */
export const sourceSettings = {
  ENVIRONMENT: setting(
    text(/^[a-z][a-z\d-]*$/, 'must be a name in lower case, such as "staging"'),
    "Chooses the environment's files. Only `local` allows demo data, fault flags and this repository's secrets",
    { default: "production", variableOnly },
  ),
  CONFIG_DIR: optional(setting(text(), "The folder of settings files and flags", { variableOnly })),
  CONFIG_ETCD_URLS: optional(
    setting(
      list().refine(
        (urls) => urls.every((url) => /^https?:\/\/[^@]+$/.test(url) && URL.canParse(url)),
        "must be http or https URLs, with no password",
      ),
      "etcd members to read the same from, instead of the folder",
      { variableOnly },
    ),
  ),
  CONFIG_ETCD_PREFIX: setting(
    text(/^[ -~]+$/, "must be ASCII"),
    "What the keys in etcd begin with",
    { default: "/waybill/", variableOnly },
  ),
};

export async function openSource(
  settings: SettingsOf<typeof sourceSettings>,
  signal: AbortSignal,
): Promise<Source> {
  if (settings.CONFIG_ETCD_URLS?.length)
    return openEtcd(settings.CONFIG_ETCD_URLS, settings.CONFIG_ETCD_PREFIX, signal);
  return settings.CONFIG_DIR ? openFolder(settings.CONFIG_DIR) : NO_SOURCE;
}
