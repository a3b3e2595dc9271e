import { checkBreaking } from "../breaking.ts";

// pnpm runs a script in the workspace's root.
process.exitCode = checkBreaking(process.cwd(), process.argv[2]) ? 0 : 1;
