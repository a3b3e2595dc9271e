import { fillImports } from "../imports.ts";
import { ROOT } from "../workspace.ts";

fillImports(ROOT);
