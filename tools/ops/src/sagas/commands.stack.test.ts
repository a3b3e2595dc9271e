import { openApi, ownServices } from "@waybill/testing";
import { expect, test } from "vitest";
import { openOps, refusal, short, UNKNOWN } from "../ops.test-support.ts";
import { openTrips, TRIP_ENV } from "./trips.test-support.ts";

const stack = await ownServices({ env: { ...TRIP_ENV, SAGA_STEP_TIMEOUT: "10m" } });
const api = await openApi(stack.info());
const trips = openTrips(stack.info());

const { ops, opsProgram, opsJson, idsOf } = openOps(stack, api.admin);

test("a stuck saga is listed first, shown, retried and settled", async () => {
  const stuck = await trips.start({ boardMs: 1 }, "FLAGGED");
  const waiting = await trips.start({ abroad: true });
  const boarding = await trips.start();

  expect((await ops("stuck")).stdout).toMatch(
    new RegExp(`${stuck} +user +trip +FINISHING +board +0 +never +board: nothing came`),
  );
  expect((await ops("sagas")).stdout.split("\n").slice(1, -1)).toEqual([
    expect.stringMatching(`^${short(stuck)} +user +trip +FINISHING +FLAGGED +board `),
    expect.stringMatching(`^${short(boarding)} .* FINISHING +WAITING +board `),
    expect.stringMatching(`^${short(waiting)} .* RUNNING +WAITING +passport-name `),
  ]);
  expect(await idsOf("sagas", "--open")).toEqual([stuck, boarding, waiting]);
  expect(await idsOf("sagas", "--name", "trip")).toHaveLength(3);
  expect(await opsJson("sagas", "--service=user", "--limit=1")).toMatchObject({
    sagas: [{ id: stuck }],
    more: true,
  });

  expect((await ops("retry", short(stuck).toUpperCase())).stdout).toContain("Sent again.");
  const settled = await ops(
    "settle",
    short(stuck),
    "board",
    "--reason",
    "Seen\x1b[2J on \x9b\u202eboard",
  );
  expect(settled.stdout).toContain("Settled board. The trip saga is COMPLETED.");
  const { stdout } = await opsProgram("saga", short(stuck));
  expect(stdout).toMatch(/"boardMs":1.*passport-name +SKIPPED\nboard +DONE \(settled\)/s);
  expect(stdout).toMatch(
    /RETRY_REQUESTED.*STEP_SETTLED +board +COMPLETED +user:\S+ +Seen \[2J on/s,
  );
  const json = (await opsProgram("saga", short(stuck), "--json")).stdout;
  expect(stdout + json).not.toMatch(/[\x9b\u202e]/);
  expect(JSON.parse(json).events.map(({ detail }) => detail)).toContain(
    "Seen\x1b[2J on \x9b\u202eboard",
  );
  expect((await ops("stuck")).stdout).toBe("No saga is stuck.\n");
  expect(await idsOf("sagas", "--open")).toEqual([boarding, waiting]);
});

test("a step whose reply later steps use is settled only with that reply", async () => {
  const id = await trips.start({ abroad: true });
  const settle = (...args) => ops("settle", id, "passport-name", "--reason=By phone", ...args);

  expect(await settle()).toEqual(refusal("reply: must be a user.v1.UserChanged"));
  expect(await settle("--reply", "{")).toEqual(refusal("reply: must be a user.v1.UserChanged"));
  expect(await ops("settle", id, "pay", "--reason=x")).toEqual(
    refusal("STEP_NOT_OPEN: .*passport-name.*ops saga"),
  );
  const stale = { step: "passport-name", reason: "x", expectedStatus: "STEP_STATUS_SENT" };
  const route = `POST /v1/services/user/sagas/trip/${id}:settle`;
  expect((await api.call(route, { token: api.admin, body: stale })).body.error.code).toBe(
    "STEP_CHANGED",
  );
  expect((await settle("--reply", '{"name":"Ada"}')).code).toBe(0);
  expect(await opsJson("saga", id)).toMatchObject({
    service: "user",
    saga: { status: "SAGA_STATUS_FINISHING" },
    data: { name: "Ada" },
  });
  expect(await ops("cancel", id)).toEqual(refusal("SAGA_NOT_CANCELLABLE"));
});

test("a cancelled saga is undone, and its history says who and why", async () => {
  const id = await trips.start({ abroad: true });
  expect((await ops("cancel", short(id), "--reason", "Ill")).stdout).toContain("is UNDOING");

  await trips.reaches(id, { status: "UNDONE" });
  expect(await trips.ledger(id)).toEqual(["CHARGE 500", "REFUND 500"]);
  expect((await opsJson("saga", id)).events).toContainEqual(
    expect.objectContaining({
      type: "CANCEL_REQUESTED",
      detail: "Ill",
      actor: expect.stringMatching(/^user:/),
    }),
  );
});

test.each([
  [["saga", "1234"], "INVALID_ARGUMENT", "last 8 characters"],
  [["cancel", ""], "INVALID_ARGUMENT", "last 8 characters"],
  [["saga", short(UNKNOWN)], "SAGA_NOT_FOUND", "`ops sagas`"],
  [["settle", UNKNOWN, "pay", "--reason", " "], "INVALID_ARGUMENT", "--reason: is required"],
  [["sagas", "--service=trips"], "INVALID_ARGUMENT", "There are user"],
  [["sagas", "--name=trips"], "INVALID_ARGUMENT", "The kinds are: trip"],
  [["sagas", "--limit=0"], "INVALID_ARGUMENT", "from 1 to 1000"],
  [["diagram", "trips"], "SAGA_NOT_FOUND", "No service defines a saga"],
])("%j is refused", async (args, code, words) => {
  expect(await opsJson(...args)).toEqual({
    error: { code, message: expect.stringContaining(words) },
  });
});

test("a missing argument or a misplaced switch is a usage error", async () => {
  expect(await ops("settle", UNKNOWN)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "settle ID STEP"?'),
  });
  expect(await ops("stuck", "--open")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("takes no --open"),
  });
});
