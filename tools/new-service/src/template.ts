import { globSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Laid out as the repository is, for a service named "skeleton". */
const TEMPLATE = join(import.meta.dirname, "../template");

/** Copies the template into `root`, under the new name in both paths and text. */
export function writeTemplate(root: string, name: string): void {
  const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
  const rename = (text: string): string =>
    text.replace(/[sS]keleton/g, (word) => (word === "skeleton" ? name : capitalized));

  for (const path of globSync("**/*", { cwd: TEMPLATE })) {
    const [source, target] = [join(TEMPLATE, path), join(root, rename(path))];
    if (!statSync(source).isFile()) continue;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, rename(readFileSync(source, "utf8")));
  }
}
