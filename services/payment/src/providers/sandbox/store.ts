import type { Database, Transaction } from "@waybill/database";
import { batchedWrite, insertStatement, latestBy, upsertStatement } from "@waybill/database/batch";
import { type Generated, sql } from "kysely";
import type { Intent, ProviderRefund } from "../../provider.ts";
import type { SandboxIntent } from "./behaviour.ts";

interface Entry {
  orderId: string;
  kind: "CHARGE" | "REFUND";
  currency: string;
  amountMinor: bigint;
}

type RefundResult = { status: ProviderRefund["status"]; failureReason: string };

export interface SandboxTables {
  intents: SandboxIntent;
  ledger: Entry & { id: Generated<bigint>; createdAt: Generated<Date> };
  refunds: { key: string } & RefundResult;
}

export type Db = Database<SandboxTables>;
export type Tx = Transaction<SandboxTables>;

const CHANGING = ["status", "declineReason", "confirms", "refunds", "chargesAt"] as const;

/** Gives each as it now stands, by id, whether it is new or was there already. */
export async function insertIntents(
  db: Db,
  intents: SandboxIntent[],
): Promise<Map<string, Intent>> {
  const distinct = latestBy(intents, ({ id }) => id);
  const { rows } = await sql<Intent>`${insertStatement("intents", distinct)} order by id
    on conflict (id) do update set order_id = excluded.order_id
    returning id, status, decline_reason`.execute(db);
  return new Map(rows.map((intent) => [intent.id, intent]));
}

export async function lockIntents(tx: Tx, ids: string[]): Promise<Map<string, SandboxIntent>> {
  const rows = await tx
    .selectFrom("intents")
    .select(["id", "orderId", "currency", "amountMinor", "method", ...CHANGING])
    .where("id", "=", sql<string>`any(${ids})`)
    .orderBy("id")
    .forUpdate()
    .execute();
  return new Map(rows.map((intent) => [intent.id, intent]));
}

export const saveIntent = batchedWrite<SandboxIntent>((versions) => {
  const latest = latestBy(versions, ({ id }) => id);
  return upsertStatement("intents", latest, { key: ["id"], update: CHANGING });
});

export const book = batchedWrite<Entry>((entries) => insertStatement("ledger", entries));

export function findRefund(tx: Tx, key: string): Promise<RefundResult | undefined> {
  return tx
    .selectFrom("refunds")
    .select(["status", "failureReason"])
    .where("key", "=", key)
    .executeTakeFirst();
}

/** What the ledger still holds of an order's money. */
export async function readBalance(tx: Tx, orderId: string): Promise<bigint> {
  const { rows } = await sql<{ balance: bigint }>`
    select coalesce(sum(case kind when 'CHARGE' then amount_minor else -amount_minor end), 0)::bigint as balance
    from ledger where order_id = ${orderId}`.execute(tx);
  return rows[0]?.balance ?? 0n;
}

/** Intents that are still saved as PROCESSING, though their time to become a charge has come. */
export async function findDueIntents(db: Db, now: Date, limit: number): Promise<string[]> {
  const rows = await db
    .selectFrom("intents")
    .select("id")
    .where("status", "=", "PROCESSING")
    .where("chargesAt", "<=", now)
    .limit(limit)
    .execute();
  return rows.map(({ id }) => id);
}
