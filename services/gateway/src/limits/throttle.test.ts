import { RpcError } from "@waybill/rpc";
import { beforeEach, expect, test, vi } from "vitest";
import { createThrottle } from "./throttle.ts";

const BUSY = new RpcError("UNAVAILABLE", "IMPORTS_BUSY", "Too many.");

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

function start() {
  let draw = 0;
  const throttle = createThrottle(() => (++draw * 0.618_034) % 1);

  /** One second of 900 calls, to a service that has room for so many. */
  return async ({ room, callers = 64, error = BUSY }) => {
    const counts = { taken: 0, sent: 0 };
    for (let call = 1; call <= 900; call++) {
      vi.advanceTimersByTime(1000 / 900);
      const refusal = throttle.refusal();
      if (refusal) expect(refusal).toBe(BUSY);
      if (refusal) continue;
      counts.sent++;
      const fits = counts.taken < (room * call) / 900;
      if (fits) counts.taken++;
      const answer = fits ? Promise.resolve() : Promise.reject(error);
      await throttle.watch(`user ${call % callers}`, answer).catch(() => {});
    }
    return counts;
  };
}

test("a busy service gets little more than it takes, and everything again once it has room", async () => {
  const offer = start();
  await offer({ room: 300 });
  const { taken, sent } = await offer({ room: 300 });
  expect(taken).toBeGreaterThan(290);
  expect(sent).toBeLessThan(450);

  for (let second = 0; second < 3; second++) await offer({ room: 900 });
  expect(await offer({ room: 900 })).toEqual({ taken: 900, sent: 900 });
});

test.each([
  ["only a few callers are refused", { callers: 3 }],
  ["a row is locked", { error: new RpcError("UNAVAILABLE", "DATABASE_UNAVAILABLE", "") }],
  ["callers are over their share", { error: new RpcError("RESOURCE_EXHAUSTED", "MINE_BUSY", "") }],
])("nothing is turned away while %s", async (_, how) => {
  const offer = start();
  await offer({ room: 10, ...how });

  expect((await offer({ room: 10, ...how })).sent).toBe(900);
});
