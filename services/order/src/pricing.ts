import type { Quote } from "@waybill/proto/inventory/v1/inventory_service_pb";
import { type FieldViolation, invalid } from "@waybill/rpc";
import type { Item, Order } from "./store.ts";

/** The proto's limit on one line, which splitting a SKU over several must not get round. */
const MAX_QUANTITY = 1_000_000;

/** Prices the lines from inventory's quotes. A SKU that is listed twice becomes one line. */
export function priceItems(
  requested: { sku: string; quantity: number }[],
  quotes: Quote[],
): Pick<Order, "items" | "currency" | "totalMinor"> {
  const bySku = new Map(quotes.map((quote) => [quote.sku, quote]));
  const currency = bySku.get(requested[0]?.sku ?? "")?.price?.currency ?? "";
  const items = new Map<string, Item>();
  const unknown: FieldViolation[] = [];
  const foreign: FieldViolation[] = [];
  let totalMinor = 0n;

  for (const [index, { sku, quantity }] of requested.entries()) {
    const field = `items[${index}].sku`;
    const { name = "", price } = bySku.get(sku) ?? {};
    if (!price) unknown.push({ field, message: `no product with the SKU ${sku} is on sale` });
    else if (price.currency !== currency) {
      foreign.push({
        field,
        message: `is priced in ${price.currency}, and the first item in ${currency}`,
      });
    } else {
      const total = quantity + (items.get(sku)?.quantity ?? 0);
      if (total > MAX_QUANTITY) {
        throw invalid([
          {
            field: `items[${index}].quantity`,
            message: `takes this SKU's lines together past ${MAX_QUANTITY}`,
          },
        ]);
      }
      items.set(sku, { sku, quantity: total, name, unitPriceMinor: String(price.amountMinor) });
      totalMinor += price.amountMinor * BigInt(quantity);
    }
  }

  if (unknown.length > 0) throw invalid(unknown, "UNKNOWN_SKU");
  if (foreign.length > 0) throw invalid(foreign, "MIXED_CURRENCIES");
  return { items: [...items.values()], currency, totalMinor };
}
