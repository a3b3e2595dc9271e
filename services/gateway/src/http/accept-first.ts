import type { Server } from "node:http";

/** How long requests wait for new connections to be taken in. */
const MAX_WAIT_MS = 25;

/**
 * Node accepts one connection in each turn of the event loop, and under load a turn is long. A rush of new
 * clients would wait in the kernel for seconds, where nothing can refuse them. So while connections keep
 * coming, the function that this gives holds work back for a moment, which keeps the turns short.
 */
export function acceptFirst(server: Pick<Server, "on">): (work: () => void) => void {
  let waiting: (() => void)[] | undefined;
  let accepted = false;

  function afterTurn(until: number): void {
    if (accepted && performance.now() < until) {
      accepted = false;
      setImmediate(afterTurn, until);
      return;
    }
    const due = waiting ?? [];
    waiting = undefined;
    for (const work of due) work();
  }

  server.on("connection", () => {
    accepted = true;
    if (waiting) return;
    waiting = [];
    setImmediate(afterTurn, performance.now() + MAX_WAIT_MS);
  });
  return (work) => void (waiting ? waiting.push(work) : work());
}
