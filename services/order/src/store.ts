import type { Trail } from "@waybill/context";
import {
  type Database,
  deferred,
  insertStatement,
  latestBy,
  type Transaction,
  upsertStatement,
} from "@waybill/database";
import type { Address } from "@waybill/proto/order/v1/order_pb";
import { sql } from "kysely";
import type { Saga, SagaEvent, State, Step } from "./saga.ts";

export interface Item {
  sku: string;
  quantity: number;
  name: string;
  /** A whole number in text, since JSON has no 64-bit integers. */
  unitPriceMinor: string;
}

export interface Order extends Saga {
  id: string;
  userId: string;
  items: Item[];
  currency: string;
  totalMinor: bigint;
  paymentMethod: string;
  idempotencyKey: string;
  shippingAddress: Omit<Address, "$typeName" | "$unknown"> | null;
  trackingNumber: string;
  carrier: string;
  sequence: number;
  trail: Trail;
  createdAt: Date;
  updatedAt: Date;
}

export interface HistoryEntry {
  orderId: string;
  sequence: number;
  type: SagaEvent["type"];
  state: State;
  started: Step[];
  detail: string;
  createdAt: Date;
}

export interface Tables {
  orders: Order;
  orderEvents: HistoryEntry;
  customers: { userId: string; version: number; name: string | null };
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

export const ORDER_CHANGED = "order changed";

const FIXED = [
  "id",
  "userId",
  "items",
  "currency",
  "totalMinor",
  "paymentMethod",
  "idempotencyKey",
  "shippingAddress",
  "trail",
  "createdAt",
] as const;
const CHANGING = [
  "state",
  "cancelReason",
  "awaiting",
  "deadline",
  "resends",
  "reversalRound",
  "flag",
  "trackingNumber",
  "carrier",
  "sequence",
  "updatedAt",
] as const;

export function selectOrders(db: Db) {
  return db.selectFrom("orders").select([...FIXED, ...CHANGING]);
}

export const saveOrder = deferred<Order>((versions) => {
  const latest = latestBy(versions, ({ id }) => id);
  return upsertStatement("orders", latest, { key: ["id"], update: CHANGING });
});

export const appendHistory = deferred<HistoryEntry>((entries) =>
  insertStatement("orderEvents", entries),
);

/** In the order of their ids, so that two batches cannot deadlock. */
export function lockOrders(tx: Tx, ids: string[]): Promise<Order[]> {
  return selectOrders(tx)
    .where("id", "=", sql<string>`any(${ids})`)
    .orderBy("id")
    .forNoKeyUpdate()
    .execute();
}

export async function findOverdueIds(db: Db, now: Date, limit: number): Promise<string[]> {
  const due = db.selectFrom("orders").select("id").where("deadline", "<=", now);
  return (await due.orderBy("deadline").limit(limit).execute()).map(({ id }) => id);
}

/** Skips orders that are locked: whoever holds one may be about to answer it. */
export function lockOverdueOrders(tx: Tx, ids: readonly string[], now: Date): Promise<Order[]> {
  return selectOrders(tx)
    .where("id", "=", sql<string>`any(${ids})`)
    .where("deadline", "<=", now)
    .forNoKeyUpdate()
    .skipLocked()
    .execute();
}
