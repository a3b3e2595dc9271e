import { DEMO_PASSWORD, restOk } from "@waybill/stack";

export interface Market {
  tokens: string[];
  skus: string[];
  /** Those of `skus` whose stock lasts the whole run. */
  plentiful: string[];
}

const CUSTOMERS = 20;
const PRODUCTS = 30;
const SCARCE_PRODUCTS = 3;
const PLENTY = 1_000_000;

/** Makes customers and products. A few products have too little stock to last the run. */
export async function openMarket(gateway: string, admin: string, orders: number): Promise<Market> {
  const market: Market = { tokens: [], skus: [], plentiful: [] };
  for (let index = 0; index < PRODUCTS; index++) {
    const isScarce = index < SCARCE_PRODUCTS;
    const [sku, quantity] = [`CHAOS-${index}`, isScarce ? Math.ceil(orders / 20) : PLENTY];
    const price = { currency: "USD", amountMinor: String(100 + index * 37) };
    await restOk(gateway, "POST /v1/products", {
      token: admin,
      body: { sku, name: sku, price, quantity },
    });
    market.skus.push(sku);
    if (!isScarce) market.plentiful.push(sku);
  }
  for (let index = 0; index < CUSTOMERS; index++)
    market.tokens.push(await signUp(gateway, `chaos-${index}`));
  return market;
}

/** Makes an account, and gives its access token. */
export async function signUp(gateway: string, name: string): Promise<string> {
  const body = { email: `${name}@example.com`, password: DEMO_PASSWORD };
  await restOk(gateway, "POST /v1/users", { body: { ...body, name } });
  return (await restOk<{ accessToken: string }>(gateway, "POST /v1/sessions", { body }))
    .accessToken;
}
