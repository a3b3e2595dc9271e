import { type ProcessEntry, readProcessTable } from "./process-table.ts";

const PACKAGE_MANAGER = /^(npm exec|(\S*node .*|\S*)\b(npx|pnpm)(\.c?js)?)( |$)/;
const SHELL = /^(\S*\/)?(ba|da|z)?sh /;

/**
 * `npx pnpm dev` is a chain of five processes above this one, and a signal to one of them ends that
 * one only. Calls `onGone` from the time that any of them has ended.
 */
export function watchLaunchers(onGone: () => void): void {
  const parent = process.ppid;
  const launchers = findLaunchers(readProcessTable(), parent);
  setInterval(() => {
    if (process.ppid !== parent || !launchers.every(isAlive)) onGone();
  }, 250);
}

/** Up to the outermost package manager. The shell that ran it may leave, as it does after `nohup`. */
export function findLaunchers(table: Map<number, ProcessEntry>, parent: number): number[] {
  const chain: ProcessEntry[] = [];
  for (let entry = table.get(parent); entry; entry = table.get(entry.parent)) {
    if (!PACKAGE_MANAGER.test(entry.command) && !SHELL.test(entry.command)) break;
    chain.push(entry);
    // Whatever is above npx is the user's own.
    if (entry.command.startsWith("npm exec")) break;
  }
  const outermost = chain.findLastIndex(({ command }) => PACKAGE_MANAGER.test(command));
  return chain.slice(0, outermost + 1).map(({ pid }) => pid);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
