import { expect, test } from "vitest";
import { runLoad } from "./load.ts";

const { signal } = new AbortController();
const load = { ordersPerSecond: 1000, maxShoppers: 100, goesOn: (placed: number) => placed < 20 };

test("orders keep arriving while every earlier one is stuck", async () => {
  const lastArrived = Promise.withResolvers<void>();
  let finished = 0;
  async function place(index: number): Promise<void> {
    if (index === 19) lastArrived.resolve();
    await lastArrived.promise;
    finished++;
  }
  await runLoad({ ...load, place }, signal);
  expect(finished).toBe(20);
});

test("a shopper's failure ends the load", async () => {
  const place = () => Promise.reject(new Error("no such market"));
  await expect(runLoad({ ...load, place }, signal)).rejects.toThrow("no such market");
});
