import { once } from "node:events";
import { prettyFactory } from "pino-pretty";
import { banner } from "../banner.ts";
import { printProgress, runCommand, wholeNumber } from "../command.ts";
import { devDataDir } from "../info.ts";
import { reloadOnChange } from "../reload.ts";
import { startStack } from "../stack.ts";

const prettify = prettyFactory({
  singleLine: true,
  ignore: "service",
  translateTime: "SYS:HH:MM:ss",
});

/** "auto" takes any free ports, which the banner and stack.json then give. */
function portOffset(text: string): number | undefined {
  return text === "auto" ? undefined : wholeNumber("PORT_OFFSET", text, { min: 0, max: 10_000 });
}

await runCommand(async (signal) => {
  let ready = false;
  await using stack = await startStack({
    dataDir: devDataDir(),
    portOffset: portOffset(process.env.PORT_OFFSET || "0"),
    replicas: wholeNumber("REPLICAS", process.env.REPLICAS || "1", { min: 1, max: 4 }),
    signal,
    progress: printProgress,
    onLine(name, line) {
      if (ready && name !== "postgres" && name !== "kafka")
        process.stdout.write(`${name.padEnd(12)} ${prettify(line)}`);
    },
    onMail: (summary) => console.log(`${"mail".padEnd(12)} ${summary}`),
    onCrash: (name, how) => printProgress(`${name} died (${how}): restarting it`),
    onRestart: (name) => printProgress(`${name} is ready again`),
  });
  await using _ = await reloadOnChange(stack.replicas, printProgress);
  console.log(banner(stack.info(), stack.dataDir));
  ready = true;

  if (!signal.aborted) await once(signal, "abort");
  ready = false;
  printProgress("Stopping");
  return 0;
});
