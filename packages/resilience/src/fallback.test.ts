import { expect, test, vi } from "vitest";
import { FAULT, REFUSAL, useFakeClock } from "./clock.test-support.ts";
import { createStaleFallback } from "./fallback.ts";

useFakeClock();

async function primed() {
  const fallback = createStaleFallback({
    maxAgeMs: 1000,
    maxEntries: 10,
    isOutage: (error) => error.fault,
  });
  await fallback("a", async () => "old");
  return fallback;
}

const down = () => Promise.reject(FAULT);

test("reads every time while it can", async () => {
  expect(await (await primed())("a", async () => "new")).toEqual({ value: "new" });
});

test("in an outage repeats the key's last answer, with its age, up to the limit", async () => {
  const fallback = await primed();
  vi.advanceTimersByTime(1000);
  expect(await fallback("a", down)).toEqual({ value: "old", ageMs: 1000 });
  await expect(fallback("b", down)).rejects.toBe(FAULT);

  vi.advanceTimersByTime(1);
  await expect(fallback("a", down)).rejects.toBe(FAULT);
});

test("what the service has since refused does not come back in an outage", async () => {
  const fallback = await primed();

  await expect(fallback("a", () => Promise.reject(REFUSAL))).rejects.toBe(REFUSAL);
  await expect(fallback("a", down)).rejects.toBe(FAULT);
});
