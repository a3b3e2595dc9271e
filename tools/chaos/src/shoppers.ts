import { setTimeout as sleep } from "node:timers/promises";
import { DEMO_PASSWORD, restOk } from "@waybill/stack";
import type { Client } from "./client.ts";
import type { Random } from "./random.ts";

export interface Market {
  tokens: string[];
  skus: string[];
}

/** What one customer does. It depends on the seed alone. */
export interface Plan {
  token: string;
  key: string;
  body: object;
  /** Sends the request twice at once, as a double click does. */
  twice: boolean;
  /** Cancels once the history has this many events. */
  cancelAtEvent: number | undefined;
}

/** What clients were told, for the audit to hold the system to. */
export interface Receipts {
  acknowledged: string[];
  /** Answers that no failure excuses. */
  wrongAnswers: string[];
}

const CUSTOMERS = 20;
const PRODUCTS = 30;
const PAYMENT_METHODS = Object.entries({
  pm_card_visa: 78,
  pm_card_chargeDeclined: 8,
  pm_sandbox_flaky: 4,
  pm_sandbox_lost_reply: 4,
  pm_sandbox_slow: 3,
  pm_sandbox_late: 2,
  pm_sandbox_refund_fails: 1,
}).flatMap(([method, percent]) => Array<string>(percent).fill(method));

/** Makes customers and products. Three products have too little stock to last the run. */
export async function openMarket(gateway: string, admin: string, orders: number): Promise<Market> {
  const market: Market = { tokens: [], skus: [] };
  for (let index = 0; index < PRODUCTS; index++) {
    const [sku, quantity] = [`CHAOS-${index}`, index < 3 ? Math.ceil(orders / 20) : orders * 10];
    const price = { currency: "USD", amountMinor: String(100 + index * 37) };
    await restOk(gateway, "POST /v1/products", {
      token: admin,
      body: { sku, name: sku, price, quantity },
    });
    market.skus.push(sku);
  }
  for (let index = 0; index < CUSTOMERS; index++) {
    const body = { email: `chaos-${index}@example.com`, password: DEMO_PASSWORD };
    await restOk(gateway, "POST /v1/users", { body: { ...body, name: `Customer ${index}` } });
    market.tokens.push(
      (await restOk<{ accessToken: string }>(gateway, "POST /v1/sessions", { body })).accessToken,
    );
  }
  return market;
}

export function drawPlan({ tokens, skus }: Market, random: Random, index: number): Plan {
  const items = Array.from({ length: random.between(1, 3) }, () => ({
    sku: random.pick(skus),
    quantity: random.between(1, 3),
  }));
  return {
    token: random.pick(tokens),
    key: `order-${index}`,
    body: { items, paymentMethod: random.pick(PAYMENT_METHODS) },
    twice: random.chance(10),
    cancelAtEvent: random.chance(20) ? random.between(1, 4) : undefined,
  };
}

/** Carries a plan out, and gives the order's id unless the order was wrongly refused. */
export async function shop(
  client: Client,
  plan: Plan,
  receipts: Receipts,
): Promise<string | undefined> {
  const { token, key, body, twice, cancelAtEvent } = plan;
  const place = () =>
    client.send<{ order?: { id: string } }>("POST /v1/orders", { token, key, body });
  const answers = await Promise.all(twice ? [place(), place()] : [place()]);
  for (const { status, body: answer } of answers) {
    if (answer.order) receipts.acknowledged.push(answer.order.id);
    else receipts.wrongAnswers.push(`Placing ${key} got ${status}: ${JSON.stringify(answer)}`);
  }
  const id = answers[0]?.body.order?.id;
  if (id === undefined || cancelAtEvent === undefined) return id;

  await watch(client, token, id, (events) => events.length >= cancelAtEvent);
  const { status, body: answer } = await client.send(`POST /v1/orders/${id}:cancel`, {
    token,
    body: {},
  });
  if (status !== 202 && status !== 409)
    receipts.wrongAnswers.push(`Cancelling ${id} got ${status}: ${JSON.stringify(answer)}`);
  return id;
}

/** Polls an order's history until `enough` says so, or the order is being cancelled. True for the former. */
export async function watch(
  client: Client,
  token: string,
  id: string,
  enough: (events: { state: string }[]) => boolean,
): Promise<boolean> {
  for (let polls = 1; ; polls++) {
    const { events } = (
      await client.send<{ events?: { state: string }[] }>(`GET /v1/orders/${id}/events`, { token })
    ).body;
    if (events && enough(events)) return true;
    if (!events || events.at(-1)?.state.includes("CANCEL")) return false;
    await sleep(Math.min(20 * polls, 250));
  }
}
