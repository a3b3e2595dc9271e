import { backgroundContext, currentContext, runInContext } from "@waybill/context";
import { UserService } from "@waybill/proto/user/v1/user_service_pb";
import { describe, expect, test, vi } from "vitest";
import { rulesOf } from "../contract/rules.ts";
import { invalid } from "../error.ts";
import { batchByKey, batchedCall } from "./batched-call.ts";

test("callers share a call only with those who have the same flags and route", async () => {
  const call = batchedCall(10, async (names) => {
    const { trail, meshHeaders } = currentContext();
    return names.map(() => [names.join(), trail["x-flags"], meshHeaders["x-route"]]);
  });
  const as = (name, flags, route) => {
    const context = backgroundContext({ "x-correlation-id": name, "x-flags": flags });
    return runInContext({ ...context, meshHeaders: { "x-route": route } }, () => call(name));
  };

  expect(
    await Promise.all([as("a", "on"), as("b", "off"), as("c", "on"), as("d", "on", "canary")]),
  ).toEqual([
    ["a,c", "on", undefined],
    ["b", "off", undefined],
    ["a,c", "on", undefined],
    ["d", "on", "canary"],
  ]);
});

describe("a method with a batch_key", () => {
  function start() {
    const call = vi.fn(async ({ ids }) => {
      if (ids.includes("bad")) throw invalid([{ field: "ids", message: "is bad" }]);
      const { known = [], missing = [] } = Object.groupBy(ids, (id) =>
        id.startsWith("gone") ? "missing" : "known",
      );
      return { users: known.map((id) => ({ id: id.toLowerCase() })), missingIds: missing };
    });
    const get = batchByKey(rulesOf(UserService.method.batchGetUsers).batching, call);
    return { get: (ids) => get({ ids }), asked: () => call.mock.calls.map(([{ ids }]) => ids) };
  }

  test("is called once for concurrent callers, and each gets only its own results", async () => {
    const { get, asked } = start();

    expect(await Promise.all([get(["b", "a"]), get(["a", "gone"])])).toEqual([
      { users: [{ id: "b" }, { id: "a" }], missingIds: [] },
      { users: [{ id: "a" }], missingIds: ["gone"] },
    ]);
    expect(asked()).toEqual([["b", "a", "gone"]]);
  });

  test("is never sent more keys than its max_items", async () => {
    const { get, asked } = start();
    const keys = (name) => Array.from({ length: 40 }, (_, index) => name + index);
    await Promise.all([..."abc"].map((name) => get(keys(name))));

    expect(asked().map(({ length }) => length)).toEqual([80, 40]);
  });

  test("fails only for the caller whose key is refused", async () => {
    const { get } = start();
    const results = await Promise.allSettled([get(["a"]), get(["bad"]), get(["c"])]);

    expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  });

  test("answers a repeated key, and a UUID in upper case, as it would alone", async () => {
    const { get } = start();
    const id = "0190a5b4-7c3e-7abc-8def-0123456789ab";
    const answers = await Promise.all([get(["a", "a"]), get([id.toUpperCase()]), get(["b"])]);

    expect(answers.map(({ users }) => users.map((user) => user.id))).toEqual([
      ["a", "a"],
      [id],
      ["b"],
    ]);
  });
});
