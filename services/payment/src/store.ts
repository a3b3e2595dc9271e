import type { Database, Transaction } from "@waybill/database";
import { batchedWrite, latestBy, upsertStatement } from "@waybill/database/batch";
import { sql } from "kysely";
import type { Payment } from "./payment.ts";
import type { Dispute } from "./provider.ts";
import type { Refund } from "./refunds.ts";

/** JSON has no bigint. */
type StoredDispute = Omit<Dispute, "amountMinor"> & { amountMinor: string };

export interface Tables {
  payments: Omit<Payment, "refunds" | "disputes"> & { disputes: StoredDispute[] };
  refunds: Refund & { orderId: string };
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

export interface PaymentFilter {
  userId: string | undefined;
  state: Payment["state"] | "REFUNDED" | undefined;
  hasFailedRefund: boolean;
}

const FULLY_REFUNDED = sql<boolean>`amount_minor = (
  select coalesce(sum(amount_minor), 0) from refunds
  where refunds.order_id = payments.order_id and refunds.state = 'SUCCEEDED')`;

const HAS_FAILED_REFUND = sql<boolean>`order_id in (
  select order_id from refunds where state = 'FAILED' and not superseded)`;

function selectPayments(db: Db) {
  return db
    .selectFrom("payments")
    .select([
      "orderId",
      "userId",
      "currency",
      "amountMinor",
      "method",
      "provider",
      "state",
      "intentId",
      "declineReason",
      "returnUrl",
      "actionUrl",
      "reversalRound",
      "disputes",
      "createdAt",
    ]);
}

export async function findPayments(db: Db, orderIds: string[]): Promise<Payment[]> {
  const query = selectPayments(db).where("orderId", "=", sql<string>`any(${orderIds})`);
  return withRefunds(db, await query.execute());
}

export async function findOrderOfIntent(
  db: Db,
  provider: string,
  intentId: string,
): Promise<string | undefined> {
  const row = await db
    .selectFrom("payments")
    .select("orderId")
    .where("provider", "=", provider)
    .where("intentId", "=", intentId)
    .executeTakeFirst();
  return row?.orderId;
}

/** Newest order first, without tombstones. */
export async function listPayments(
  db: Db,
  { userId, state, hasFailedRefund }: PaymentFilter,
  beforeId: string | undefined,
  limit: number,
): Promise<Payment[]> {
  let query = selectPayments(db)
    .where("amountMinor", ">", 0n)
    .orderBy("orderId", "desc")
    .limit(limit);
  if (beforeId) query = query.where("orderId", "<", beforeId);
  if (userId) query = query.where("userId", "=", userId);
  if (state) query = query.where("state", "=", state === "REFUNDED" ? "CHARGED" : state);
  if (state === "REFUNDED") query = query.where(FULLY_REFUNDED);
  if (state === "CHARGED") query = query.where((where) => where.not(FULLY_REFUNDED));
  if (hasFailedRefund) query = query.where(HAS_FAILED_REFUND);
  return withRefunds(db, await query.execute());
}

export async function lockPayment(tx: Tx, orderId: string): Promise<Payment | undefined> {
  const [payment] = (await lockPayments(tx, [orderId])).values();
  return payment;
}

/** By order id. A payment's lock covers its refunds. */
export async function lockPayments(tx: Tx, orderIds: string[]): Promise<Map<string, Payment>> {
  const rows = await selectPayments(tx)
    .where("orderId", "=", sql<string>`any(${orderIds})`)
    .orderBy("orderId")
    .forNoKeyUpdate()
    .execute();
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
            "adminId",
            "note",
            "providerId",
            "failureReason",
            "superseded",
            "createdAt",
          ])
          .where("orderId", "=", sql<string>`any(${charged})`)
          .orderBy("number")
          .execute();
  const byOrder = Map.groupBy(refunds, ({ orderId }) => orderId);
  return rows.map((row) => ({
    ...row,
    refunds: byOrder.get(row.orderId) ?? [],
    disputes: row.disputes.map((each) => ({ ...each, amountMinor: BigInt(each.amountMinor) })),
  }));
}

export const savePayment = batchedWrite<Payment>((versions) => {
  const latest = latestBy(versions, ({ orderId }) => orderId);
  const payments = upsertStatement(
    "payments",
    latest.map(({ refunds: _, disputes, ...row }) => ({
      ...row,
      disputes: disputes.map((each) => ({ ...each, amountMinor: String(each.amountMinor) })),
    })),
    {
      key: ["orderId"],
      update: [
        "state",
        "intentId",
        "declineReason",
        "returnUrl",
        "actionUrl",
        "reversalRound",
        "disputes",
      ],
    },
  );
  const refunds = latest.flatMap(({ orderId, refunds }) =>
    refunds.map((refund) => ({ ...refund, orderId })),
  );
  if (refunds.length === 0) return payments;
  const update = ["state", "providerId", "failureReason", "superseded"] as const;
  return [payments, upsertStatement("refunds", refunds, { key: ["orderId", "number"], update })];
});
