import { create } from "@bufbuild/protobuf";
import { timestampFromDate } from "@bufbuild/protobuf/wkt";
import { readPage } from "@waybill/database";
import {
  InventoryService,
  type Product as ProductMessage,
  ProductSchema,
} from "@waybill/proto/inventory/v1/inventory_service_pb";
import { type Implementation, implement, RpcError } from "@waybill/rpc";
import { idempotent } from "@waybill/service";
import { z } from "zod";
import { type Db, findProducts, insertProduct, type Product, searchProducts } from "./store.ts";

export function implementInventory(db: Db): Implementation {
  return implement(InventoryService, {
    createProduct: idempotent(db, ({ sku, name, price, quantity }, { commit }) =>
      commit(async (tx) => {
        const { currency = "", amountMinor: priceMinor = 0n } = price ?? {};
        const product = await insertProduct(tx, {
          sku,
          name,
          currency,
          priceMinor,
          received: BigInt(quantity),
        });
        if (product) return { product: toMessage(product) };
        throw new RpcError("ALREADY_EXISTS", "SKU_TAKEN", `A product with the SKU ${sku} exists.`, {
          violations: [{ field: "sku", message: "is taken" }],
        });
      }),
    ),

    async getProduct({ sku }) {
      const [product] = await findProducts(db, [sku]);
      if (product) return { product: toMessage(product) };
      throw new RpcError(
        "NOT_FOUND",
        "PRODUCT_NOT_FOUND",
        `There is no product with the SKU ${sku}.`,
      );
    },

    async listProducts(request) {
      const { rows, nextPageToken } = await readPage(request, {
        cursor: z.string().regex(/^[\w.-]+$/),
        read: (afterSku = "", limit) => searchProducts(db, request.query, afterSku, limit),
        cursorOf: (product) => product.sku,
      });
      return { products: rows.map(toMessage), nextPageToken };
    },

    async quotePrices({ skus }) {
      const products = await findProducts(db, skus);
      return {
        quotes: products.map(toMessage).map(({ sku, name, price }) => ({ sku, name, price })),
      };
    },
  });
}

function toMessage(product: Product): ProductMessage {
  return create(ProductSchema, {
    sku: product.sku,
    name: product.name,
    price: { currency: product.currency, amountMinor: product.priceMinor },
    available: Number(product.available),
    reserved: Number(product.reserved),
    sold: Number(product.sold),
    createTime: timestampFromDate(product.createdAt),
  });
}
