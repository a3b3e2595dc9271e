import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isSagaDefinition, type SagaDefinition } from "./definition.ts";

export interface FoundSaga {
  service: string;
  /** From the project's root. */
  file: string;
  definition: SagaDefinition<unknown>;
}

/** For tools: every saga that a service's source defines and exports, in any file but its main.ts. */
export async function findSagas(root: string): Promise<FoundSaga[]> {
  const files = globSync("services/*/src/**/*.ts", { cwd: root })
    .filter((file) => !/(\.test|\.test-support|[\\/]main)\.ts$/.test(file))
    .filter((file) => /\bdefineSaga[(<]/.test(readFileSync(join(root, file), "utf8")));
  const found: FoundSaga[] = [];
  for (const file of files.sort()) {
    const exported: object = await import(pathToFileURL(join(root, file)).href);
    for (const definition of new Set(Object.values(exported).filter(isSagaDefinition)))
      found.push({ service: file.split(/[\\/]/)[1] ?? "", file, definition });
  }
  return found;
}
