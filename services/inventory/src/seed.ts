import { type Db, insertProduct } from "./store.ts";

const CATALOGUE = [
  { sku: "MUG-1", name: "Enamel camp mug", priceMinor: 1400n, received: 100_000n },
  { sku: "TEA-1", name: "Smoked black tea, 250 g", priceMinor: 1150n, received: 100_000n },
  { sku: "KETTLE-1", name: "Stovetop kettle", priceMinor: 4900n, received: 100_000n },
  { sku: "NOTEBOOK-1", name: "Waxed canvas notebook", priceMinor: 1999n, received: 100_000n },
  { sku: "LANTERN-1", name: "Brass storm lantern", priceMinor: 8900n, received: 5n },
  { sku: "COMPASS-1", name: "Pocket compass", priceMinor: 3200n, received: 0n },
];

export async function seedCatalogue(db: Db): Promise<void> {
  for (const product of CATALOGUE) await insertProduct(db, { ...product, currency: "USD" });
}
