import { hash } from "node:crypto";
import { once } from "node:events";
import { accessSync, constants, mkdirSync, realpathSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { StartError } from "./errors.ts";

const STOPPING = "stopping";

export function prepareDataDir(dataDir: string): void {
  try {
    mkdirSync(join(dataDir, "logs"), { recursive: true });
    accessSync(join(dataDir, "logs"), constants.W_OK);
  } catch (error) {
    throw new StartError(
      `Cannot keep data in ${dataDir} (${(error as NodeJS.ErrnoException).code}).`,
      "Set DATA_DIR to a folder that you can write to.",
    );
  }
}

/**
 * Keeps other stacks out of a data folder. The lock is a listening socket, so it cannot outlive its
 * holder. A holder that is stopping is waited for, since a signal can end npx before it.
 */
export async function lockDataDir(
  dataDir: string,
  isStopping: () => boolean,
  signal: AbortSignal,
): Promise<Disposable> {
  // Not in the folder itself: a socket's path may be only about 100 bytes long.
  const name = hash("sha256", realpathSync(dataDir)).slice(0, 16);
  const path = join(tmpdir(), `waybill-${name}.lock`);
  for (; ; await sleep(100, undefined, { signal })) {
    const server = createServer((socket) =>
      socket.on("error", () => {}).end(isStopping() ? STOPPING : String(process.pid)),
    ).unref();
    try {
      await once(server.listen(path), "listening");
      return { [Symbol.dispose]: () => server.close() };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    }

    const holder = await askHolder(path);
    if (holder === undefined) rmSync(path, { force: true });
    else if (holder !== STOPPING) {
      throw new StartError(
        `Another stack${holder && ` (pid ${holder})`} is using ${dataDir}.`,
        "Stop it, or give this one a DATA_DIR and a PORT_OFFSET of its own.",
      );
    }
  }
}

/** Undefined if it is gone, and empty if it will not say: it is suspended, or someone else's. */
function askHolder(path: string): Promise<string | undefined> {
  return text(connect({ path, signal: AbortSignal.timeout(5000) })).catch(
    ({ code }: NodeJS.ErrnoException) =>
      ["ECONNREFUSED", "ECONNRESET", "ENOENT"].includes(code ?? "") ? undefined : "",
  );
}
