import { transaction } from "@waybill/database";
import { migrate, openDatabase } from "@waybill/database/runtime";
import { scratchDatabase } from "@waybill/testing";
import { expect, test } from "vitest";
import { messagingMigrations } from "../messaging.ts";
import { findDueParked, parkMessages, takeParked } from "./parked.ts";

const url = await scratchDatabase();
await migrate(url, [messagingMigrations]);

test("a position that another record has taken, as after a failover, is left alone", async () => {
  await using db = openDatabase({ url });
  const record = {
    topic: "t",
    partition: 0,
    offset: 7n,
    key: "a",
    headers: {},
    payload: Buffer.of(1),
  };
  await parkMessages(db, [{ record, key: "a" }], "locked");
  const [parked] = (await findDueParked(db, 1)).due;
  const take = (changes) =>
    transaction(db, (tx) =>
      takeParked(tx, { ...parked, record: { ...parked.record, ...changes } }),
    );

  for (const changes of [{ topic: "u" }, { partition: 1 }, { offset: 6n }])
    expect(await take(changes)).toBe(false);
  expect(await take({})).toBe(true);
});
