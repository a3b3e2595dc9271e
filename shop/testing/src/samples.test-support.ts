// What the samples of the shop's services draw on. tests/system/src/every-method finds this file by its name.

import { openShop } from "./shop.ts";

export const BACKGROUND_TABLES = [
  "mails",
  "customers",
  "uncounted_orders",
  "counted_orders",
  "order_statistics",
];

let opened;

/** Adds a new product, and the means to make the owner's orders of it. */
export async function extendScene({ stack, owner, marks, asAdmin }) {
  opened ??= openShop(stack);
  const shop = await opened;
  const sku = await shop.product(10);
  marks.push(sku);

  async function order() {
    const { id } = await shop.settled(await shop.order(owner, { [sku]: 1 }));
    marks.push(id);
    return id;
  }

  return {
    sku,
    order,

    async shippedOrder() {
      const id = await order();
      await asAdmin(`POST /v1/orders/${id}:ship`, { trackingNumber: "1Z" });
      return id;
    },

    async archivedSku() {
      await asAdmin(`POST /v1/products/${sku}:archive`);
      return sku;
    },
  };
}
