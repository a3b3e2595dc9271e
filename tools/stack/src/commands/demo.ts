import { parseArgs } from "node:util";
import { showCheckouts } from "../checkouts.ts";
import { printProgress, runCommand } from "../command.ts";
import { startStack } from "../stack.ts";

await runCommand(async (signal) => {
  // With --gateway URL, the checkouts run against a system that is already up, such as Compose's.
  const { gateway } = parseArgs({ options: { gateway: { type: "string" } } }).values;
  if (gateway) {
    await showCheckouts(gateway.replace(/\/$/, ""), signal);
    return 0;
  }

  await using stack = await startStack({ signal, progress: printProgress });
  await showCheckouts(stack.info().gateway, signal);
  console.log();
  await stack.stop();
  printProgress("Stopped. `npx pnpm@10.34.9 dev` starts the same system and keeps it running.");
  return 0;
});
