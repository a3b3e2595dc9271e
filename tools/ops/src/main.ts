import { parseArgs } from "node:util";
import { SettingsError } from "@waybill/config";
import { RpcError } from "@waybill/rpc";
import { printable, runCommand, StartError, table } from "@waybill/stack";
import type { Command } from "./command.ts";
import { backlog } from "./commands/backlog.ts";
import { configCommands } from "./commands/config.ts";
import { deadLetterCommands } from "./commands/dead-letters.ts";
import { orphanCharges } from "./commands/orphan-charges.ts";
import { sagaCommands } from "./commands/sagas.ts";
import { rebuildStatistics } from "./commands/statistics.ts";
import { openSession } from "./session.ts";

const COMMANDS: Command[] = [
  ...sagaCommands,
  ...deadLetterCommands,
  backlog,
  orphanCharges,
  rebuildStatistics,
  ...configCommands,
];

const COMMAND_OPTIONS = Object.fromEntries(
  COMMANDS.flatMap(({ options = {} }) => Object.keys(options)).map((name) => [
    name,
    { type: "string" } as const,
  ]),
);

const USAGE = `Usage: npx pnpm@10.34.9 ops COMMAND [--json]

${table(
  ["Command", ""],
  COMMANDS.flatMap(({ usage, summary, options = {} }) => [
    [usage, summary],
    ...Object.entries(options).map(([name, help]) => [`  --${name} VALUE`, help]),
  ]),
)}

It works on the running dev stack or Compose as it is. For another system, set WAYBILL_TOKEN to an
admin's token, and ORDER_ADDRESS, PAYMENT_ADDRESS and so on to host:port.`;

/** The arguments, if the words are this command's. */
function match({ usage }: Command, words: string[]): string[] | undefined {
  const parts = usage.split(" ");
  const isArgument = (index: number): boolean => /^[A-Z]+$/.test(parts[index] ?? "");
  const fits =
    parts.length === words.length &&
    words.every((word, index) => isArgument(index) || word === parts[index]);
  return fits ? words.filter((_, index) => isArgument(index)) : undefined;
}

await runCommand(async (signal) => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...COMMAND_OPTIONS,
      json: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help || positionals.length === 0) {
    console.log(USAGE);
    return 0;
  }
  const words = positionals.join(" ") === "dead-letters" ? [...positionals, "list"] : positionals;
  const command = COMMANDS.find((each) => match(each, words));
  if (!command) {
    console.error(`There is no command "${words.join(" ")}".\n\n${USAGE}`);
    return 2;
  }
  const options = Object.fromEntries(
    Object.entries<unknown>(values).flatMap(([name, value]) =>
      typeof value === "string" ? [[name, value]] : [],
    ),
  );
  const stray = Object.keys(options).find((name) => !command.options?.[name]);
  if (stray) {
    console.error(`"${command.usage}" takes no --${stray}.\n\n${USAGE}`);
    return 2;
  }

  try {
    const {
      json,
      text,
      problems = [],
      failed = false,
    } = await command.run(
      { ...(await openSession({ signIn: !command.offline })), options, signal },
      ...(match(command, words) ?? []),
    );
    console.log(values.json ? JSON.stringify(json, null, 2) : text);
    for (const problem of problems) console.error(printable(problem));
    return failed || problems.length > 0 ? 1 : 0;
  } catch (error) {
    if (error instanceof SettingsError) throw new StartError(error.message, "");
    if (!(error instanceof RpcError)) throw error;
    if (values.json)
      console.log(JSON.stringify({ error: { code: error.reason, message: error.message } }));
    else console.error(printable(`${error.reason}: ${error.message}`));
    return 1;
  }
});
