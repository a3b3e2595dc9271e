import { create } from "@bufbuild/protobuf";
import { transaction } from "@waybill/database";
import { migrate, openDatabase } from "@waybill/database/runtime";
import { messagingMigrations } from "@waybill/messaging/runtime";
import { UserChangedSchema, UserDeletedSchema } from "@waybill/proto/user/v1/messages_pb";
import { sagaMigrations } from "@waybill/saga/runtime";
import { query, scratchDatabase } from "@waybill/testing";
import * as fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { customerNames } from "./customers.ts";
import { countOrders, readTallies } from "./statistics.ts";

const url = await scratchDatabase();
await migrate(url, [
  messagingMigrations,
  sagaMigrations,
  { owner: "order", folder: new URL("../migrations/", import.meta.url) },
]);
const db = openDatabase({ url });
afterAll(() => db.destroy());

/** Delivers each event once or twice, in any order and any batches, and then checks the outcome. */
function inAnyOrder(subscription, eventsFor, check) {
  const count = eventsFor("").length;
  const indexes = Array.from({ length: count }, (_, index) => index);
  const deliveries = fc
    .subarray(indexes)
    .chain((repeats) =>
      fc.shuffledSubarray([...indexes, ...repeats], { minLength: count + repeats.length }),
    );
  const property = fc.asyncProperty(
    deliveries,
    fc.integer({ min: 1, max: 5 }),
    async (order, size) => {
      const userId = crypto.randomUUID();
      const events = eventsFor(userId);
      for (let start = 0; start < order.length; start += size) {
        const messages = order.slice(start, start + size).map((index) => events[index]);
        await transaction(db, (tx) => subscription.handle(tx, { messages }));
      }
      await check(userId);
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 30 });
}

const renames = (userId) =>
  [1, 2, 3].map((version) =>
    create(UserChangedSchema, { userId, version, name: `Name ${version}` }),
  );
const nameOf = async (userId) =>
  (await db.selectFrom("customers").select("name").where("userId", "=", userId).executeTakeFirst())
    .name;

test("the latest name wins", () =>
  inAnyOrder(customerNames, renames, async (userId) =>
    expect(await nameOf(userId)).toBe("Name 3"),
  ));

test("a deleted user's name does not come back", () =>
  inAnyOrder(
    customerNames,
    (userId) => [...renames(userId), create(UserDeletedSchema, { userId, version: 4 })],
    async (userId) => expect(await nameOf(userId)).toBeNull(),
  ));

test("each order is counted once, in its latest state, and sums do not overflow", async () => {
  const amountMinor = 2n ** 62n;
  const lives = [
    ["PENDING", "CONFIRMED"],
    ["PENDING", "CONFIRMED"],
    ["PENDING", "CONFIRMED", "CANCELLING", "CANCELLED"],
  ];
  const eventsFor = (userId) =>
    lives.flatMap((states) => {
      const orderId = crypto.randomUUID();
      return states.map((state, sequence) => {
        return { orderId, userId, sequence, state, currency: "USD", totalMinor: amountMinor };
      });
    });
  // As the trigger notes them, and then on two replicas at once.
  const counting = {
    async handle(_, { messages }) {
      await db.insertInto("uncountedOrders").values(messages).execute();
      await Promise.all([countOrders(db).run(), countOrders(db).run()]);
    },
  };

  await inAnyOrder(counting, eventsFor, async (userId) => {
    expect((await readTallies(db, userId)).sort((a, b) => a.orders - b.orders)).toEqual([
      { state: "CANCELLED", currency: "USD", orders: 1, totalMinor: String(amountMinor) },
      { state: "CONFIRMED", currency: "USD", orders: 2, totalMinor: String(2n ** 63n) },
    ]);
  });
  expect(await query(url, "select from order_statistics where orders < 0")).toEqual([]);
});
