import { transaction } from "@waybill/database";
import { addProduct } from "./ledger.ts";
import type { Db } from "./store.ts";

const CATALOGUE = [
  [
    "MUG-1",
    "Enamel camp mug",
    "Kitchen",
    1400n,
    100_000,
    "Holds a third of a litre of tea, and survives being dropped.",
  ],
  [
    "TEA-1",
    "Smoked black tea",
    "Pantry",
    1150n,
    100_000,
    "250 g of loose leaves, dried over pine.",
  ],
  [
    "KETTLE-1",
    "Stovetop kettle",
    "Kitchen",
    4900n,
    100_000,
    "Boils water for four mugs, and whistles.",
  ],
  [
    "NOTEBOOK-1",
    "Waxed canvas notebook",
    "Desk",
    1999n,
    100_000,
    "96 ruled pages that shrug off rain.",
  ],
  [
    "LANTERN-1",
    "Brass storm lantern",
    "Outdoors",
    8900n,
    5,
    "Burns for twenty hours. Only a few were made.",
  ],
  ["COMPASS-1", "Pocket compass", "Outdoors", 3200n, 0, "Points north. Sold out."],
] as const;

export function seedCatalogue(db: Db): Promise<void> {
  return transaction(db, async (tx) => {
    for (const [sku, name, category, priceMinor, quantity, description] of CATALOGUE) {
      await addProduct(
        tx,
        { sku, name, category, description, priceMinor, currency: "USD" },
        quantity,
        null,
      );
    }
  });
}
