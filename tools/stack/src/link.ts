import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { LOOPBACK } from "./ports.ts";

/** A TCP proxy that stands for the network in front of one process. */
export interface Link extends Disposable {
  port: number;
  /** Resets every connection, and each new one. */
  cut(): void;
  /** Holds each chunk back this long, in both directions. */
  slow(delayMs: number): void;
  /** Passes nothing and closes nothing, as when packets are dropped. */
  stall(): void;
  heal(): void;
  /** Sends new connections to another port. Open ones stay where they are. */
  retarget(port: number): void;
  /** Resets the connections that are open now. */
  dropConnections(): void;
}

/** Without a `port` to listen on, the system picks one. */
export async function openLink(firstTarget: number, port = 0): Promise<Link> {
  let target = firstTarget;
  const sockets = new Set<Socket>();
  let state = { cut: false, delayMs: 0, open: Promise.withResolvers<void>() };
  state.open.resolve();

  function forward(from: Socket, to: Socket): void {
    let queue = Promise.resolve();
    const inTurn = (step: () => unknown): void => {
      const { delayMs, open } = state;
      const due =
        delayMs > 0 ? new Promise((resolve) => setTimeout(resolve, delayMs)) : open.promise;
      queue = queue.then(() => due).then(() => void step());
    };
    sockets.add(from);
    from.on("data", (chunk) => inTurn(() => to.write(chunk)));
    from.on("error", () => {});
    from.on("close", () => {
      sockets.delete(from);
      inTurn(() => to.destroySoon());
    });
  }

  const server = createServer({ noDelay: true }, (client) => {
    if (state.cut) return void client.resetAndDestroy();
    const upstream = connect({ port: target, host: LOOPBACK, noDelay: true });
    forward(client, upstream);
    forward(upstream, client);
  });
  await once(server.listen(port, LOOPBACK), "listening");

  function dropConnections(): void {
    for (const socket of sockets) socket.destroy();
  }

  function cut(): void {
    state.cut = true;
    dropConnections();
  }

  return {
    port: (server.address() as AddressInfo).port,
    cut,
    dropConnections,
    retarget(next) {
      target = next;
    },
    slow(delayMs) {
      state.delayMs = delayMs;
    },
    stall() {
      state.open = Promise.withResolvers();
    },
    heal() {
      state.open.resolve();
      state = { cut: false, delayMs: 0, open: state.open };
    },
    [Symbol.dispose]() {
      server.close();
      cut();
    },
  };
}
