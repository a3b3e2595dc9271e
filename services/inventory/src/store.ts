import { type Database, notifyOnCommit, type Transaction } from "@waybill/database";
import { batchedWrite, latestBy, upsertStatement } from "@waybill/database/batch";
import { sql } from "kysely";
import type { Level, Reservation, Stock } from "./stock.ts";

export interface Product extends Level {
  sku: string;
  name: string;
  description: string;
  category: string;
  archived: boolean;
  currency: string;
  priceMinor: bigint;
  received: bigint;
  /** A trigger raises it with each edit. A change of stock is no edit. */
  revision: bigint;
  createdAt: Date;
}

export interface Adjustment {
  id: string;
  sku: string;
  delta: number;
  reason: string;
  userId: string | null;
  createdAt: Date;
}

export interface Tables {
  products: Product;
  stockAdjustments: Adjustment;
  reservations: Reservation;
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

export const STOCK_CHANGED = "stock changed";

export const PRODUCT = [
  "sku",
  "name",
  "description",
  "category",
  "archived",
  "currency",
  "priceMinor",
  "received",
  "revision",
  "available",
  "reserved",
  "sold",
  "createdAt",
] as const;

export function findProducts(db: Db, skus: string[]): Promise<Product[]> {
  return db
    .selectFrom("products")
    .select(PRODUCT)
    .where("sku", "=", sql<string>`any(${skus})`)
    .execute();
}

export function lockProduct(tx: Tx, sku: string): Promise<Product | undefined> {
  return tx
    .selectFrom("products")
    .select(PRODUCT)
    .where("sku", "=", sku)
    .forNoKeyUpdate()
    .executeTakeFirst();
}

/** False if the SKU is taken. */
export async function insertProduct(tx: Tx, product: Product): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await tx
    .insertInto("products")
    .values(product)
    .onConflict((conflict) => conflict.column("sku").doNothing())
    .executeTakeFirst();
  return numInsertedOrUpdatedRows === 1n;
}

export function updateProduct(
  tx: Tx,
  sku: string,
  changes: Partial<Product>,
): Promise<Product | undefined> {
  return tx
    .updateTable("products")
    .set({ sku, ...changes })
    .where("sku", "=", sku)
    .returning(PRODUCT)
    .executeTakeFirst();
}

export async function insertAdjustment(tx: Tx, adjustment: Adjustment): Promise<void> {
  await tx.insertInto("stockAdjustments").values(adjustment).execute();
  notifyOnCommit(tx, STOCK_CHANGED);
}

export function listAdjustments(
  db: Db,
  sku: string,
  beforeId: string | undefined,
  limit: number,
): Promise<Adjustment[]> {
  const query = db
    .selectFrom("stockAdjustments")
    .selectAll()
    .where("sku", "=", sku)
    .orderBy("id", "desc")
    .limit(limit);
  return (beforeId ? query.where("id", "<", beforeId) : query).execute();
}

/** Loads what these orders hold or ask for. SKUs are locked in order, so two batches cannot deadlock. */
export async function lockStock(
  tx: Tx,
  orderIds: string[],
  asked: Pick<Reservation, "lines">[],
): Promise<Stock> {
  const skus = asked.flatMap(({ lines }) => lines.map(({ sku }) => sku));
  const [{ rows: reservations }, { rows: levels }] = await Promise.all([
    sql<Reservation>`
      select order_id, user_id, state, lines, short_skus from reservations
      where order_id = any(${orderIds})`.execute(tx),
    sql<Level & { sku: string }>`
      select sku, available, reserved, sold from products
      where sku = any(${skus}::text[] || array(
        select jsonb_array_elements(lines) ->> 'sku' from reservations where order_id = any(${orderIds})))
      order by sku for no key update`.execute(tx),
  ]);
  return {
    levels: new Map(levels.map(({ sku, ...level }) => [sku, level])),
    reservations: new Map(reservations.map((reservation) => [reservation.orderId, reservation])),
  };
}

const saveReservation = batchedWrite<Reservation>((versions) => {
  const latest = latestBy(versions, ({ orderId }) => orderId);
  return upsertStatement("reservations", latest, { key: ["orderId"], update: ["state"] });
});

const saveLevel = batchedWrite<Level & { sku: string }>((versions) => {
  const levels = latestBy(versions, ({ sku }) => sku);
  const column = (name: keyof Level | "sku"): unknown[] => levels.map((level) => level[name]);
  return sql`
    update products set available = level.available, reserved = level.reserved, sold = level.sold
    from unnest(
      ${column("sku")}::text[],
      ${column("available")}::bigint[], ${column("reserved")}::bigint[], ${column("sold")}::bigint[]
    ) as level (sku, available, reserved, sold)
    where products.sku = level.sku and products.sku = any(${column("sku")})`;
});

export function saveStock(tx: Tx, { levels, reservations }: Stock): void {
  for (const reservation of reservations.values()) saveReservation(tx, reservation);
  for (const [sku, level] of levels) saveLevel(tx, { sku, ...level });
  notifyOnCommit(tx, STOCK_CHANGED);
}
