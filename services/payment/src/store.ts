import { type Database, deferred, type Transaction, upsertRows } from "@waybill/database";
import { sql } from "kysely";
import type { Payment, Refund } from "./payment.ts";

export interface Tables {
  payments: Omit<Payment, "refunds">;
  refunds: Refund & { orderId: string };
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

function selectPayments(db: Db, orderIds: string[]) {
  return db
    .selectFrom("payments")
    .select([
      "orderId",
      "userId",
      "currency",
      "amountMinor",
      "method",
      "state",
      "intentId",
      "declineReason",
      "reversalRound",
      "createdAt",
    ])
    .where("orderId", "=", sql<string>`any(${orderIds})`);
}

export async function findPayment(db: Db, orderId: string): Promise<Payment | undefined> {
  const [payment] = await withRefunds(db, await selectPayments(db, [orderId]).execute());
  return payment;
}

/** By order id. A payment's lock covers its refunds. */
export async function lockPayments(tx: Tx, orderIds: string[]): Promise<Map<string, Payment>> {
  const rows = await selectPayments(tx, orderIds).orderBy("orderId").forNoKeyUpdate().execute();
  return new Map((await withRefunds(tx, rows)).map((payment) => [payment.orderId, payment]));
}

async function withRefunds(db: Db, rows: Tables["payments"][]): Promise<Payment[]> {
  const charged = rows.filter(({ state }) => state === "CHARGED").map(({ orderId }) => orderId);
  const refunds =
    charged.length === 0
      ? []
      : await db
          .selectFrom("refunds")
          .select([
            "orderId",
            "number",
            "amountMinor",
            "state",
            "round",
            "providerId",
            "failureReason",
          ])
          .where("orderId", "=", sql<string>`any(${charged})`)
          .orderBy("number")
          .execute();
  const byOrder = Map.groupBy(refunds, ({ orderId }) => orderId);
  return rows.map((row) => ({ ...row, refunds: byOrder.get(row.orderId) ?? [] }));
}

export const savePayment = deferred<Payment>(async (tx, versions) => {
  const latest = [...new Map(versions.map((payment) => [payment.orderId, payment])).values()];
  await upsertRows(
    tx,
    "payments",
    latest.map(({ refunds: _, ...row }) => row),
    {
      key: ["orderId"],
      update: ["state", "intentId", "declineReason", "reversalRound"],
    },
  );
  await upsertRows(
    tx,
    "refunds",
    latest.flatMap(({ orderId, refunds }) => refunds.map((refund) => ({ ...refund, orderId }))),
    {
      key: ["orderId", "number"],
      update: ["state", "providerId", "failureReason"],
    },
  );
});
