import { readPage } from "@waybill/database";
import { sql } from "kysely";
import { z } from "zod";
import type { ChargePage, ChargeQuery, ProviderCharge } from "../../provider.ts";
import { intentIdOf } from "./behaviour.ts";
import type { Db } from "./store.ts";

type ChargeEntry = Omit<ProviderCharge, "intentId"> & { id: bigint };

const REFUNDED_MINOR = sql<bigint>`(
  select coalesce(sum(refund.amount_minor), 0)::bigint from ledger as refund
  where refund.order_id = ledger.order_id and refund.kind = 'REFUND')`;

/** One page of the ledger's charges, newest first. */
export async function readCharges(db: Db, query: ChargeQuery): Promise<ChargePage> {
  const { rows, nextPageToken } = await readPage(query, {
    cursor: z.int(),
    cursorOf: (entry: ChargeEntry) => Number(entry.id),
    read: (beforeId, limit) => listEntries(db, query, beforeId, limit),
  });
  return {
    charges: rows.map(({ id: _, ...charge }) => ({
      ...charge,
      intentId: intentIdOf(charge.orderId),
    })),
    nextPageToken,
  };
}

function listEntries(
  db: Db,
  { from, before }: ChargeQuery,
  beforeId: number | undefined,
  limit: number,
): Promise<ChargeEntry[]> {
  let query = db
    .selectFrom("ledger")
    .select(["id", "orderId", "currency", "amountMinor", "createdAt as chargedAt"])
    .select(REFUNDED_MINOR.as("refundedMinor"))
    .where("kind", "=", "CHARGE")
    .orderBy("id", "desc")
    .limit(limit);
  if (beforeId !== undefined) query = query.where("id", "<", BigInt(beforeId));
  if (from) query = query.where("createdAt", ">=", from);
  if (before) query = query.where("createdAt", "<", before);
  return query.execute();
}
