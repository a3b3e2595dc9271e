import type { Facets, ListProductsRequest } from "@waybill/proto/inventory/v1/inventory_service_pb";
import { type RawBuilder, sql } from "kysely";
import { type Db, PRODUCT, type Product } from "./store.ts";

type Search = Omit<ListProductsRequest, "pageSize" | "pageToken">;

/** Where a page ends. Ranks are whole numbers, so that they survive the trip through a token. */
export type Position = [rank: number, sku: string];

const MAX_CATEGORIES = 100;

export function searchProducts(
  db: Db,
  search: Search,
  after: Position | undefined,
  limit: number,
): Promise<(Product & { rank: number })[]> {
  const { text, category, price } = conditionsOf(search);
  const rank = rankOf(search.query);
  let query = db
    .selectFrom("products")
    .select(PRODUCT)
    .select(rank.as("rank"))
    .where(text)
    .where(category)
    .where(price)
    .limit(limit);
  if (!search.query)
    return query
      .where("sku", ">", after?.[1] ?? "")
      .orderBy("sku")
      .execute();
  if (after) query = query.where(sql<boolean>`(-${rank}, sku) > (${-after[0]}, ${after[1]})`);
  return query.orderBy("rank", "desc").orderBy("sku").execute();
}

export async function countFacets(
  db: Db,
  search: Search,
): Promise<Pick<Facets, "total"> & Record<"categories" | "priceRanges", object[]>> {
  const { text, category, price } = conditionsOf(search);
  const matches = db.selectFrom("products").where(text);
  const count = sql<number>`count(*)::int`.as("count");
  const minPriceMinor = sql<bigint>`(10::numeric ^ (length(price_minor::text) - 1))::bigint`.as(
    "minPriceMinor",
  );
  const [{ count: total }, categories, ranges] = await Promise.all([
    matches.where(category).where(price).select(count).executeTakeFirstOrThrow(),
    matches
      .where(price)
      .where("category", "<>", "")
      .select(["category", count])
      .groupBy("category")
      .orderBy("count", "desc")
      .orderBy("category")
      .limit(MAX_CATEGORIES)
      .execute(),
    matches
      .where(category)
      .select(["currency", minPriceMinor, count])
      .groupBy(["currency", "minPriceMinor"])
      .orderBy("currency")
      .orderBy("minPriceMinor")
      .execute(),
  ]);
  return {
    total,
    categories,
    priceRanges: ranges.map((range) => ({
      ...range,
      maxPriceMinor: range.minPriceMinor * 10n - 1n,
    })),
  };
}

function conditionsOf({
  query,
  category,
  currency,
  minPriceMinor,
  maxPriceMinor,
}: Search): Record<"text" | "category" | "price", RawBuilder<boolean>> {
  const part = `%${query.replace(/[\\%_]/g, "\\$&")}%`;
  return {
    text: all(
      sql`not archived`,
      query && sql`(words @@ ${wordsOf(query)} or (name || ' ' || sku) ilike ${part})`,
    ),
    category: all(category && sql`category = ${category}`),
    price: all(
      currency && sql`currency = ${currency}`,
      minPriceMinor !== undefined && sql`price_minor >= ${minPriceMinor}`,
      maxPriceMinor !== undefined && sql`price_minor <= ${maxPriceMinor}`,
    ),
  };
}

/** The SKU itself comes first, then matches in the name, the category and the description, then parts of words. */
function rankOf(query: string): RawBuilder<number> {
  if (!query) return sql`0`;
  return sql`(((lower(sku) = lower(${query}))::int * 10 + ts_rank(words, ${wordsOf(query)})) * 1000000)::int`;
}

/** Postgres keeps a stack of 32 operators, and fails on more minus signs in a row than that. */
function wordsOf(query: string): RawBuilder<unknown> {
  return sql`websearch_to_tsquery('english', ${query.replace(/-[^\p{L}\p{N}]*-/gu, " ")})`;
}

function all(...conditions: (RawBuilder<unknown> | "" | false)[]): RawBuilder<boolean> {
  return sql`${sql.join([sql`true`, ...conditions.filter(Boolean)], sql` and `)}`;
}
