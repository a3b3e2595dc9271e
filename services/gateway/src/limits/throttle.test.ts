import { RpcError } from "@waybill/rpc";
import { beforeEach, expect, test, vi } from "vitest";
import { createThrottle } from "./throttle.ts";

const BUSY = new RpcError("UNAVAILABLE", "IMPORTS_BUSY", "Too many.");

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

/** Gives a function that makes 90 calls at once, to a service that has room for so many. */
function start() {
  const throttle = createThrottle();
  return async ({ room, callers = 64, error = BUSY }) => {
    vi.advanceTimersByTime(100);
    let sent = 0;
    const call = () => (++sent <= room ? Promise.resolve() : Promise.reject(error));
    const results = await Promise.allSettled(
      Array.from({ length: 90 }, (_, index) => throttle.send(`user ${index % callers}`, call)),
    );
    const reasons = results.flatMap(({ reason }) => reason ?? []);
    expect(reasons.filter((reason) => reason !== error)).toEqual([]);
    return { sent, taken: 90 - reasons.length };
  };
}

async function repeat(times, offer, how) {
  for (let count = 1; count < times; count++) await offer(how);
  return offer(how);
}

test("a busy service gets little more than it takes, and everything again once it has room", async () => {
  const offer = start();
  const { taken, sent } = await repeat(20, offer, { room: 30 });
  expect(taken).toBe(30);
  expect(sent).toBeLessThan(40);

  expect(await repeat(30, offer, { room: 90 })).toEqual({ taken: 90, sent: 90 });
});

test("after a calm it limits nothing", async () => {
  const offer = start();
  expect((await repeat(3, offer, { room: 0 })).sent).toBe(4);

  vi.advanceTimersByTime(2000);
  expect((await offer({ room: 90 })).sent).toBe(90);
});

test.each([
  ["only a few callers are refused", { callers: 3 }],
  ["a row is locked", { error: new RpcError("UNAVAILABLE", "DATABASE_UNAVAILABLE", "") }],
  ["callers are over their share", { error: new RpcError("RESOURCE_EXHAUSTED", "MINE_BUSY", "") }],
])("nothing is turned away while %s", async (_, how) => {
  expect((await repeat(3, start(), { room: 10, ...how })).sent).toBe(90);
});
