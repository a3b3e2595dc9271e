import type { Trail } from "@waybill/context";
import {
  type Database,
  deferred,
  insertRows,
  type Transaction,
  upsertRows,
} from "@waybill/database";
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
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

const FIXED = [
  "id",
  "userId",
  "items",
  "currency",
  "totalMinor",
  "paymentMethod",
  "idempotencyKey",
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
  "sequence",
  "updatedAt",
] as const;

function selectOrders(db: Db) {
  return db.selectFrom("orders").select([...FIXED, ...CHANGING]);
}

export const saveOrder = deferred<Order>((tx, versions) => {
  const latest = new Map(versions.map((order) => [order.id, order]));
  return upsertRows(tx, "orders", [...latest.values()], { key: ["id"], update: CHANGING });
});

export const appendHistory = deferred<HistoryEntry>((tx, entries) =>
  insertRows(tx, "orderEvents", entries),
);

export function findOrder(db: Db, id: string): Promise<Order | undefined> {
  return selectOrders(db).where("id", "=", id).executeTakeFirst();
}

/** In the order of their ids, so that two batches cannot deadlock. */
export function lockOrders(tx: Tx, ids: string[]): Promise<Order[]> {
  return selectOrders(tx)
    .where("id", "=", sql<string>`any(${ids})`)
    .orderBy("id")
    .forNoKeyUpdate()
    .execute();
}

/** Skips orders that are locked: whoever holds one may be about to answer it. */
export function lockOverdueOrders(tx: Tx, now: Date, limit: number): Promise<Order[]> {
  return selectOrders(tx)
    .where("deadline", "<=", now)
    .orderBy("deadline")
    .limit(limit)
    .forNoKeyUpdate()
    .skipLocked()
    .execute();
}

export function listOrdersOf(
  db: Db,
  userId: string,
  beforeId: string | undefined,
  limit: number,
): Promise<Order[]> {
  const query = selectOrders(db).where("userId", "=", userId).orderBy("id", "desc").limit(limit);
  return (beforeId ? query.where("id", "<", beforeId) : query).execute();
}

export function listStuckOrders(
  db: Db,
  afterId: string | undefined,
  limit: number,
): Promise<Order[]> {
  const query = selectOrders(db)
    .where(sql<boolean>`(flag is not null or resends > 0)`)
    .orderBy("id")
    .limit(limit);
  return (afterId ? query.where("id", ">", afterId) : query).execute();
}

export function listHistory(db: Db, orderId: string): Promise<HistoryEntry[]> {
  return db
    .selectFrom("orderEvents")
    .select(["orderId", "sequence", "type", "state", "started", "detail", "createdAt"])
    .where("orderId", "=", orderId)
    .orderBy("sequence")
    .execute();
}
