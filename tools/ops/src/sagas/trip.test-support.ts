import { EmptySchema } from "@bufbuild/protobuf/wkt";
import { transaction } from "@waybill/database";
import * as stock from "@waybill/proto/inventory/v1/messages_pb";
import * as payment from "@waybill/proto/payment/v1/messages_pb";
import { UserChangedSchema, UserDeletedSchema } from "@waybill/proto/user/v1/messages_pb";
import { command, defineSaga, POINT_OF_NO_RETURN, parallel, step, waitFor } from "@waybill/saga";

/** A second saga, with each kind of step that the checkout lacks. */
export const trip = defineSaga("trip", {
  steps: [
    parallel(
      step("hold-seat", {
        send: command(stock.ReserveStockSchema, ({ userId, sku }) => ({
          userId,
          lines: [{ sku, quantity: 1 }],
        })),
        done: stock.StockReservedSchema,
        refused: stock.StockRejectedSchema,
        undo: {
          send: command(stock.ReleaseStockSchema, ({ userId }) => ({ userId })),
          done: stock.StockReleasedSchema,
        },
      }),
      step("pay", {
        send: command(payment.ChargePaymentSchema, ({ userId, paymentMethod }) => ({
          userId,
          paymentMethod,
          amount: { currency: "USD", amountMinor: 500n },
        })),
        done: payment.PaymentChargedSchema,
        refused: payment.PaymentDeclinedSchema,
        undo: {
          send: command(payment.ReversePaymentSchema, ({ userId }) => ({ userId })),
          done: payment.PaymentReversedSchema,
          failed: payment.PaymentReversalFailedSchema,
        },
      }),
    ),
    waitFor("passport-name", {
      when: ({ abroad }) => abroad,
      done: UserChangedSchema,
      keep: ({ name }) => ({ name }),
      refused: UserDeletedSchema,
      timeout: "3d",
    }),
    POINT_OF_NO_RETURN,
    waitFor("board", { done: EmptySchema, timeout: ({ boardMs }) => boardMs }),
  ],
});

/**
 * Runs it in a service, and starts one for each row that a test puts into `new_trips`.
 * @public add-trip.test-support.ts imports it by its path.
 */
export async function tripModule({ db, orchestrate }) {
  const table = db.schema.createTable("newTrips").ifNotExists();
  await table.addColumn("id", "uuid").addColumn("data", "text").execute();
  const trips = orchestrate(trip);
  const run = () =>
    transaction(db, async (tx) => {
      for (const { id, data } of await tx.deleteFrom("newTrips").returningAll().execute())
        await trips.start(tx, JSON.parse(data), id);
      return false;
    });
  return { rpc: [], timers: [{ name: "new trips", intervalMs: 200, run }] };
}
