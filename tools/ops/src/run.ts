import { type ParseArgsOptionsConfig, parseArgs } from "node:util";
import { SettingsError } from "@waybill/config";
import { RpcError } from "@waybill/rpc";
import { printable, StartError, table } from "@waybill/stack";
import type { Command } from "./command.ts";
import { findCommands } from "./find-commands.ts";
import { openSession } from "./session.ts";

const optionsOf = (commands: Command[]): ParseArgsOptionsConfig =>
  Object.fromEntries(
    commands.flatMap(({ options = {}, switches = {} }) => [
      ...Object.keys(options).map((name) => [name, { type: "string" }]),
      ...Object.keys(switches).map((name) => [name, { type: "boolean" }]),
    ]),
  );

const helpFor = (commands: Command[]): string => `Usage: npx pnpm@10.34.9 ops COMMAND [--json]

${table(
  ["Command", ""],
  commands.flatMap(({ usage, summary, options = {}, switches = {} }) => [
    [usage, summary],
    ...Object.entries(options).map(([name, help]) => [`  --${name} VALUE`, help]),
    ...Object.entries(switches).map(([name, help]) => [`  --${name}`, help]),
  ]),
)}

An ID is a full id, or the last 8 characters of that. A *.ops.ts file adds commands of your own.

It works on the running dev stack or Compose as it is. For another system, set WAYBILL_TOKEN to an
admin's token, and each service's NAME_ADDRESS, such as USER_ADDRESS, to host:port.`;

/** The arguments, if the words are this command's. */
function match({ usage }: Command, words: string[]): string[] | undefined {
  const parts = usage.split(" ");
  const isArgument = (index: number): boolean => /^\[?[A-Z]+\]?$/.test(parts[index] ?? "");
  const fits =
    words.length >= parts.filter((part) => !part.startsWith("[")).length &&
    words.every((word, index) => isArgument(index) || word === parts[index]);
  return fits ? words.filter((_, index) => isArgument(index)) : undefined;
}

/** Runs one command line, and gives its exit code. */
export async function runOps(
  args: string[],
  signal: AbortSignal,
  out: Pick<Console, "log" | "error">,
): Promise<number> {
  const commands = await findCommands();
  const help = helpFor(commands);
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...optionsOf(commands),
      json: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help || positionals.length === 0) {
    out.log(help);
    return 0;
  }
  const words = positionals.join(" ") === "dead-letters" ? [...positionals, "list"] : positionals;
  const command = commands.find((each) => match(each, words));
  if (!command) {
    const near = commands
      .map(({ usage }) => usage)
      .filter((usage) => usage.split(" ")[0] === words[0]);
    const hint = near.length > 0 ? ` Did you mean "${near.join('" or "')}"?` : "";
    out.error(`There is no command "${printable(words.join(" "))}".${hint}\n\n${help}`);
    return 2;
  }
  const options = Object.fromEntries(
    Object.entries<unknown>(values).flatMap(([name, value]) =>
      typeof value === "string" ? [[name, value]] : [],
    ),
  );
  const given = Object.keys(values).filter((name) => name !== "json");
  const switches = new Set(given.filter((name) => command.switches?.[name]));
  const stray = given.find((name) => !command.options?.[name] && !switches.has(name));
  if (stray) {
    out.error(`"${command.usage}" takes no --${stray}.\n\n${help}`);
    return 2;
  }

  try {
    const {
      json,
      text,
      problems = [],
      warnings = [],
      failed = false,
    } = await command.run(
      { ...(await openSession({ signIn: !command.offline })), options, switches, signal },
      ...(match(command, words) ?? []),
    );
    out.log(values.json ? JSON.stringify(json, null, 2) : text);
    for (const problem of [...problems, ...warnings]) out.error(printable(problem));
    return failed || problems.length > 0 ? 1 : 0;
  } catch (error) {
    if (error instanceof SettingsError) throw new StartError(error.message, "");
    if (!(error instanceof RpcError)) throw error;
    if (values.json)
      out.log(JSON.stringify({ error: { code: error.reason, message: error.message } }));
    else out.error(printable(`${error.reason}: ${error.message}`));
    return 1;
  }
}
