import {
  demoToken,
  type RestAnswer,
  type RestCall,
  rest,
  restOk,
  type StackInfo,
} from "@waybill/stack";
import { query, uniqueName } from "./stack.ts";
import { eventually } from "./wait.ts";

interface Customer {
  id: string;
  email: string;
  password: string;
  token: string;
}

interface Order {
  id: string;
  state: string;
  cancelReason: string;
}

/** Quantities by SKU. */
type Cart = Record<string, number>;

/** A running shop, as a client of its gateway sees it. */
export interface Shop {
  admin: string;
  call<Body>(route: string, call?: RestCall): Promise<RestAnswer<Body>>;
  /** Like `call`, but it must succeed, and gives the body. */
  ok<Body>(route: string, call?: RestCall): Promise<Body>;
  customer(): Promise<Customer>;
  /** Makes a product that costs $19.99, and gives its SKU. */
  product(quantity: number, fields?: object): Promise<string>;
  /** Places an order, and gives its id. */
  order(customer: Customer, cart: Cart, paymentMethod?: string): Promise<string>;
  /** Waits until the saga has nothing left to do, and gives the order. */
  settled(id: string): Promise<Order>;
  stock(sku: string): Promise<{ available: number; reserved: number; sold: number }>;
  /** The types of an order's events, without their prefix. */
  history(id: string): Promise<string[]>;
  /** What the provider's own books say, such as ["CHARGE 1999", "REFUND 1999"]. */
  ledger(id: string): Promise<string[]>;
}

export function orderBody(cart: Cart, paymentMethod = "pm_card_visa"): object {
  return {
    items: Object.entries(cart).map(([sku, quantity]) => ({ sku, quantity })),
    paymentMethod,
  };
}

export async function openShop({ gateway, databases }: StackInfo): Promise<Shop> {
  const admin = await demoToken(gateway, "admin");
  const ok = <Body>(route: string, call?: RestCall): Promise<Body> =>
    restOk<Body>(gateway, route, call);
  const read = <Body>(path: string): Promise<Body> => ok<Body>(`GET ${path}`, { token: admin });

  async function history(id: string): Promise<string[]> {
    const { events } = await read<{ events: { type: string }[] }>(`/v1/orders/${id}/events`);
    return events.map(({ type }) => type.replace("ORDER_EVENT_TYPE_", ""));
  }

  return {
    admin,
    ok,
    history,
    call: (route, call) => rest(gateway, route, call),

    async customer() {
      const credentials = { email: `${uniqueName()}@example.com`, password: "correct horse" };
      const { user } = await ok<{ user: { id: string } }>("POST /v1/users", {
        body: { ...credentials, name: "Test Customer" },
      });
      const { accessToken } = await ok<{ accessToken: string }>("POST /v1/sessions", {
        body: credentials,
      });
      return { ...credentials, id: user.id, token: accessToken };
    },

    async product(quantity, fields) {
      const price = { currency: "USD", amountMinor: "1999" };
      const body = { sku: `SKU-${uniqueName()}`, name: "Test product", price, quantity, ...fields };
      await ok("POST /v1/products", { token: admin, body });
      return body.sku;
    },

    async order({ token }, cart, paymentMethod) {
      const body = orderBody(cart, paymentMethod);
      return (await ok<{ order: Order }>("POST /v1/orders", { token, body })).order.id;
    },

    settled: (id) =>
      eventually(async () => {
        const { order } = await read<{ order: Order }>(`/v1/orders/${id}`);
        if (order.state === "ORDER_STATE_CANCELLED") return order;
        if (
          order.state === "ORDER_STATE_CONFIRMED" &&
          (await history(id)).includes("STOCK_COMMITTED")
        )
          return order;
        throw new Error(`Order ${id} is still ${order.state}, after ${await history(id)}.`);
      }),

    async stock(sku) {
      const { product } = await read<{ product: Awaited<ReturnType<Shop["stock"]>> }>(
        `/v1/products/${sku}`,
      );
      return { available: product.available, reserved: product.reserved, sold: product.sold };
    },

    async ledger(id) {
      const text =
        "select kind || ' ' || amount_minor as entry from ledger where order_id = $1 order by id";
      return (await query<{ entry: string }>(databases.sandbox ?? "", text, [id])).map(
        ({ entry }) => entry,
      );
    },
  };
}
