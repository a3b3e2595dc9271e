import { randomInt } from "node:crypto";
import { createServer, type Server } from "node:net";
import { StartError } from "./errors.ts";

export const LOOPBACK = "127.0.0.1";

export interface Ports extends Disposable {
  /** The usual port if one is given and the stack keeps to those, and any free one otherwise. */
  take(purpose: string, usual?: number): Promise<number>;
}

// Below the range that systems give to outgoing connections, one of which could otherwise take a
// process's port while it restarts.
const FIRST_BLOCK = 20_000;
const BLOCK_SIZE = 100;
const BLOCKS = 120;

/** With an `offset`, processes get their usual ports plus it. Without, they get any free ones. */
export async function openPorts(offset: number | undefined): Promise<Ports> {
  // Listening on a block's first port tells other stacks on this machine that the block is ours.
  let next = 0;
  let claim: Server | undefined;
  while (!claim) {
    next = FIRST_BLOCK + randomInt(BLOCKS) * BLOCK_SIZE;
    claim = await listen(next);
  }

  return {
    async take(purpose, usual) {
      if (usual === undefined || offset === undefined) {
        for (;;) {
          const port = ++next;
          if (await isFree(port)) return port;
        }
      }
      if (await isFree(usual + offset)) return usual + offset;
      throw new StartError(
        `Port ${usual + offset}, for ${purpose}, is already in use.`,
        `Stop what holds it (\`lsof -i :${usual + offset}\` names it), or move every port with PORT_OFFSET=${offset + 100} or PORT_OFFSET=auto.`,
      );
    },
    [Symbol.dispose]: () => claim.close(),
  };
}

async function isFree(port: number): Promise<boolean> {
  const server = await listen(port);
  return server !== undefined && new Promise((resolve) => server.close(() => resolve(true)));
}

function listen(port: number): Promise<Server | undefined> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on("error", (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? resolve(undefined) : reject(error),
    );
    server.listen(port, LOOPBACK, () => resolve(server));
  });
}
