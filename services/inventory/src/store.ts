import { type Database, type Transaction, upsertRows } from "@waybill/database";
import { sql } from "kysely";
import type { Level, Reservation, Stock, StockCommand } from "./stock.ts";

export interface Product extends Level {
  sku: string;
  name: string;
  currency: string;
  priceMinor: bigint;
  received: bigint;
  createdAt: Date;
}

export interface Tables {
  products: Product;
  reservations: Reservation;
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

function selectProducts(db: Db) {
  return db
    .selectFrom("products")
    .select([
      "sku",
      "name",
      "currency",
      "priceMinor",
      "received",
      "available",
      "reserved",
      "sold",
      "createdAt",
    ]);
}

/** Undefined if the SKU is taken. */
export function insertProduct(
  db: Db,
  product: Pick<Product, "sku" | "name" | "currency" | "priceMinor" | "received">,
): Promise<Product | undefined> {
  return db
    .insertInto("products")
    .values({
      ...product,
      available: product.received,
      reserved: 0n,
      sold: 0n,
      createdAt: new Date(),
    })
    .onConflict((conflict) => conflict.column("sku").doNothing())
    .returningAll()
    .executeTakeFirst();
}

export function findProducts(db: Db, skus: string[]): Promise<Product[]> {
  return selectProducts(db).where("sku", "=", sql<string>`any(${skus})`).execute();
}

export function searchProducts(
  db: Db,
  text: string,
  afterSku: string,
  limit: number,
): Promise<Product[]> {
  return selectProducts(db)
    .where(sql<boolean>`strpos(lower(name || ' ' || sku), lower(${text})) > 0`)
    .where("sku", ">", afterSku)
    .orderBy("sku")
    .limit(limit)
    .execute();
}

/** Loads what the commands concern. SKUs are locked in order, so two batches cannot deadlock. */
export async function lockStock(tx: Tx, commands: readonly StockCommand[]): Promise<Stock> {
  const reservations = await tx
    .selectFrom("reservations")
    .select(["orderId", "userId", "state", "lines", "shortSkus"])
    .where("orderId", "=", sql<string>`any(${commands.map(({ orderId }) => orderId)})`)
    .execute();
  const skus = [...commands, ...reservations].flatMap((each) =>
    "lines" in each ? each.lines.map(({ sku }) => sku) : [],
  );
  const levels = await tx
    .selectFrom("products")
    .select(["sku", "available", "reserved", "sold"])
    .where("sku", "=", sql<string>`any(${skus})`)
    .orderBy("sku")
    .forNoKeyUpdate()
    .execute();
  return {
    levels: new Map(levels.map(({ sku, ...level }) => [sku, level])),
    reservations: new Map(reservations.map((reservation) => [reservation.orderId, reservation])),
  };
}

export async function saveStock(tx: Tx, { levels, reservations }: Stock): Promise<void> {
  await upsertRows(tx, "reservations", [...reservations.values()], {
    key: ["orderId"],
    update: ["state"],
  });
  const column = (name: keyof Level): bigint[] => [...levels.values()].map((level) => level[name]);
  await sql`
    update products set available = level.available, reserved = level.reserved, sold = level.sold
    from unnest(
      ${[...levels.keys()]}::text[], ${column("available")}::bigint[], ${column("reserved")}::bigint[], ${column("sold")}::bigint[]
    ) as level (sku, available, reserved, sold)
    where products.sku = level.sku`.execute(tx);
}
