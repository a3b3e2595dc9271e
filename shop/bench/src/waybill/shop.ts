import { randomInt, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { DEMO_PASSWORD, demoToken, rest, restOk, type StackInfo } from "@waybill/stack";
import { Pool } from "undici";
import { type Cart, PRICE_MINOR, SKUS, skuOf, UNITS } from "../cart.ts";
import { followOutcomes, type Outcome } from "./outcomes.ts";

interface Shopper {
  id: string;
  token: string;
}

export interface How {
  /** By a shopper who gets order mails. */
  mails?: boolean;
  /** The outcome is read from the order's own stream at the gateway, and not from Kafka. */
  watched?: boolean;
}

/** A stocked shop with signed-in shoppers, as a client of its gateway sees it. */
export interface Shop extends AsyncDisposable {
  /** These get no order mails. */
  shoppers: Shopper[];
  mailedShoppers: Shopper[];
  /** Every order that the gateway has accepted. */
  acknowledged: string[];
  /** From the REST request until the order is confirmed, cancelled or turned away. */
  checkOut(cart: Cart, how?: How): Promise<Outcome | "REFUSED">;
  /** A GET that must succeed. */
  read(path: string): Promise<void>;
}

/** Enough that none reaches the default rate limit. */
const SHOPPERS = 64;
const WORDS = ["kettle", "lamp", "mug", "chair", "towel", "clock", "vase", "rug", "pan", "shelf"];

export const anyWord = (): string => WORDS[randomInt(WORDS.length)] ?? "";

export async function openShop(info: StackInfo): Promise<Shop> {
  await addProducts(info.gateway);
  const shoppers: Shopper[] = [];
  const mailedShoppers: Shopper[] = [];
  for (let index = 0; index < SHOPPERS; index++) {
    const both = await Promise.all([false, true].map((mails) => signUp(info.gateway, mails)));
    shoppers.push(both[0] as Shopper);
    mailedShoppers.push(both[1] as Shopper);
  }
  const outcomes = await followOutcomes(info);
  const pool = new Pool(info.gateway);
  const acknowledged: string[] = [];
  let turn = 0;
  const nextToken = (mails = false): string =>
    (mails ? mailedShoppers : shoppers)[turn++ % SHOPPERS]?.token ?? "";

  function request(token: string, path: string, body?: object): ReturnType<Pool["request"]> {
    return pool.request({
      path,
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
      headers: {
        authorization: `Bearer ${token}`,
        ...(body && { "content-type": "application/json", "idempotency-key": randomUUID() }),
      },
    });
  }

  async function send(
    ...call: Parameters<typeof request>
  ): Promise<{ status: number; text: string }> {
    const answer = await request(...call);
    return { status: answer.statusCode, text: await answer.body.text() };
  }

  async function watch(token: string, id: string): Promise<void> {
    let text = "";
    for await (const chunk of (await request(token, `/v1/orders/${id}:watch`)).body) {
      text += chunk;
      if (text.includes('"state":"ORDER_STATE_CONFIRMED"')) return;
    }
    throw new Error(`A watched order was not confirmed: ${text}`);
  }

  return {
    shoppers,
    mailedShoppers,
    acknowledged,
    async checkOut(items, { mails, watched } = {}) {
      const token = nextToken(mails);
      const body = { items, paymentMethod: "pm_card_visa" };
      const { status, text } = await send(token, "/v1/orders", body);
      if (status === 429 || status === 503) return "REFUSED";
      if (status !== 202) throw new Error(`A checkout got ${status}: ${text}`);
      const { id } = JSON.parse(text).order;
      acknowledged.push(id);
      const outcome = outcomes.of(id);
      return watched ? watch(token, id).then(() => "CONFIRMED") : outcome;
    },
    async read(path) {
      const { status, text } = await send(nextToken(), path);
      if (status !== 200) throw new Error(`${path} answered ${status}: ${text}`);
    },
    async [Symbol.asyncDispose]() {
      await Promise.all([pool.destroy(), outcomes[Symbol.asyncDispose]()]);
    },
  };
}

/** Four at a time, and as fast as the rate limit lets one admin. */
async function addProducts(gateway: string): Promise<void> {
  const token = await demoToken(gateway, "admin");
  let next = 0;
  async function add(index: number): Promise<void> {
    const body = {
      sku: skuOf(index),
      name: `Plain ${WORDS[index % WORDS.length]} ${index}`,
      price: { currency: "USD", amountMinor: String(PRICE_MINOR) },
      quantity: UNITS,
    };
    const { status } = await rest(gateway, "POST /v1/products", { token, body });
    if (status === 429) return sleep(100).then(() => add(index));
    if (status !== 201) throw new Error(`Adding a product got ${status}.`);
  }
  async function keepAdding(): Promise<void> {
    while (next < SKUS) await add(next++);
  }
  await Promise.all(Array.from({ length: 4 }, keepAdding));
}

async function signUp(gateway: string, orderEmails: boolean): Promise<Shopper> {
  const credentials = { email: `${randomUUID()}@example.com`, password: DEMO_PASSWORD };
  const { user } = await restOk<{ user: { id: string } }>(gateway, "POST /v1/users", {
    body: { ...credentials, name: "Shopper" },
  });
  const { accessToken: token } = await restOk<{ accessToken: string }>(
    gateway,
    "POST /v1/sessions",
    { body: credentials },
  );
  const body = { preferences: { orderEmails } };
  await restOk(gateway, `PATCH /v1/users/${user.id}`, { token, body });
  return { id: user.id, token };
}
