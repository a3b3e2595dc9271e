import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { SettingsError } from "../setting.ts";
import type { Source } from "./source.ts";

/** Leaves out editors' backups, and the dot-folders behind Kubernetes' symlinks. */
const DOCUMENT = /^([^.#].*)\.(?:ya?ml|json)$/;

/** Reads by path every time, so a file that was replaced, or a symlink that was swapped, is seen. */
export function openFolder(folder: string): Source {
  return {
    isCurrent: () => true,
    read() {
      try {
        return readdirSync(folder)
          .sort()
          .flatMap((file) => {
            const [name, source] = [DOCUMENT.exec(file)?.[1], join(folder, file)];
            return name ? [{ name, source, bytes: readFileSync(source) }] : [];
          });
      } catch (error) {
        throw new SettingsError([
          `CONFIG_DIR: cannot be read: ${error instanceof Error ? error.message : error}`,
        ]);
      }
    },
  };
}
