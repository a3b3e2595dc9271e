import { expect, test } from "vitest";
import { createRandom } from "../random.ts";
import { openTraffic } from "./traffic.ts";

const load = {
  saga: "redeem",
  request: (random: { between(min: number, max: number): number }) => ({
    route: "POST /v1/gift/redeem",
    body: { amount: random.between(1, 9) },
  }),
};

async function open(answer, more = {}) {
  const [calls, acknowledged, wrong] = [[], [], []];
  const site = {
    users: ["ann", "bob"],
    admin: "admin",
    visits: 1,
    async send(route, call) {
      calls.push({ route, ...call });
      return answer(route, call);
    },
    pause: async () => {},
    acknowledge: (id) => acknowledged.push(id),
    wrongAnswer: (text) => wrong.push(text),
  };
  const traffic = await openTraffic(
    { file: "", service: "gift", load: { ...load, ...more } },
    site,
    createRandom(2),
  );
  return { traffic, calls, acknowledged, wrong };
}

test("users start sagas, some twice with one key, and an admin cancels some", async () => {
  const { traffic, calls, acknowledged, wrong } = await open((route, { key }) =>
    route.endsWith(":cancel") ? { status: 409, body: {} } : { status: 202, body: { id: key } },
  );
  const random = createRandom(1);

  await Promise.all(Array.from({ length: 100 }, (_, index) => traffic.visit(random, index)));

  const { starts, cancels } = Object.groupBy(calls, ({ key }) => (key ? "starts" : "cancels"));
  expect(new Set(starts.map(({ token }) => token))).toEqual(new Set(["ann", "bob"]));
  expect(starts.length).toBeGreaterThan(100);
  expect(new Set(acknowledged).size).toBe(100);
  expect(cancels.length).toBeLessThan(50);
  expect(cancels[0]).toMatchObject({
    route: expect.stringMatching(/^POST \/v1\/services\/gift\/sagas\/redeem\/[\da-f-]{36}:cancel$/),
    token: "admin",
  });
  expect(wrong).toEqual([]);
});

test.each([
  [202, { id: "a", card: { id: "b" } }, ["a"]],
  [202, { redemption: { id: "a" }, notes: [], state: "NEW" }, ["a"]],
  [202, { card: { id: "a" }, user: { id: "b" } }, []],
  [422, { error: { id: "a" } }, []],
])("%i %j acknowledges %j, or else is a wrong answer", async (status, body, ids) => {
  const { traffic, acknowledged, wrong } = await open(() => ({ status, body }));

  await traffic.probe();

  expect([acknowledged, wrong.length]).toEqual([ids, 1 - ids.length]);
});

test("a probe goes on until a saga comes to rest by other means than a timeout", async () => {
  const views = [
    { condition: "SAGA_CONDITION_WORKING", reason: "" },
    { condition: "SAGA_CONDITION_UNSPECIFIED", reason: "TIMED_OUT" },
    { condition: "SAGA_CONDITION_WAITING", reason: "" },
  ];
  const { traffic, acknowledged } = await open((route, { key }) => ({
    status: 200,
    body: route.startsWith("GET") ? { saga: views.shift() } : { id: key },
  }));

  await traffic.probe();

  expect([views, acknowledged.length]).toEqual([[], 2]);
});

test("a load follows each start up", async () => {
  const followUp = (site, { id, token }) => site.send(`POST /v1/gift/${id}:approve`, { token });
  const { traffic, calls } = await open(() => ({ status: 202, body: { id: "a" } }), { followUp });

  await traffic.probe();

  expect(calls[1]).toEqual({ route: "POST /v1/gift/a:approve", token: calls[0].token });
});
