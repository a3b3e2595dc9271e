import { eventually, query } from "@waybill/testing";
import { expect } from "vitest";

/** For a stack whose notification service runs the trip saga. */
export const TRIP_ENV = {
  NODE_OPTIONS: `--import=${new URL("./add-trip.test-support.ts", import.meta.url)}`,
};

export function openTrips({ databases }, shop) {
  /** Waits until the trip's row has these values. */
  const reaches = (id, values) =>
    eventually(async () =>
      expect(
        await query(databases.notification, "select * from sagas where id = $1", [id]),
      ).toMatchObject([values]),
    );

  /** One that is abroad comes to wait for a name. Any other goes on to wait for boarding. */
  async function start({ id = crypto.randomUUID(), ...data } = {}, condition = "WAITING") {
    const usual = {
      userId: crypto.randomUUID(),
      paymentMethod: "pm_card_visa",
      boardMs: 3_600_000,
    };
    const row = [id, JSON.stringify({ ...usual, sku: await shop.product(1), ...data })];
    await query(databases.notification, "insert into new_trips values ($1, $2)", row);
    await reaches(id, { condition });
    return id;
  }

  return { start, reaches };
}
