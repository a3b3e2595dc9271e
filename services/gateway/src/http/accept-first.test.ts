import { EventEmitter } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { acceptFirst } from "./accept-first.ts";

test("work waits while connections keep coming, but not for long, and otherwise not at all", async () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const [server, work] = [new EventEmitter(), vi.fn()];
  const inTurn = acceptFirst(server);
  inTurn(work);
  expect(work).toHaveBeenCalledTimes(1);

  for (let turn = 0; turn < 5; turn++) {
    server.emit("connection");
    inTurn(work);
    await nextTurn();
  }
  expect(work).toHaveBeenCalledTimes(1);

  clock.mockReturnValue(30);
  server.emit("connection");
  await nextTurn();
  expect(work).toHaveBeenCalledTimes(6);
});
