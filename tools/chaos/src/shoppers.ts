import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs, type Client } from "./client.ts";
import type { Market } from "./market.ts";
import type { Random } from "./random.ts";

/** What one customer does. It depends on the seed alone. */
export interface Plan {
  token: string;
  key: string;
  body: { items: { sku: string; quantity: number }[]; paymentMethod: string };
  /** Sends the request twice at once, as a double click does. */
  twice: boolean;
  /** Cancels once the history has this many events. */
  cancelAtEvent: number | undefined;
}

/** One order as its customer saw it. Times are in epoch milliseconds. */
export interface Attempt {
  plan: Plan;
  firstTriedAt: number;
  /** Absent while the customer is still retrying. */
  answer?: { at: number; orderId: string | undefined };
}

/** What clients were told, for the audit to hold the system to. */
export interface Receipts {
  attempts: Attempt[];
  acknowledged: string[];
  /** Answers that no failure excuses. */
  wrongAnswers: string[];
}

export const GOOD_CARD = "pm_card_visa";

const PAYMENT_METHODS = Object.entries({
  [GOOD_CARD]: 78,
  pm_card_chargeDeclined: 8,
  pm_sandbox_flaky: 4,
  pm_sandbox_lost_reply: 4,
  pm_sandbox_slow: 3,
  pm_sandbox_late: 2,
  pm_sandbox_refund_fails: 1,
}).flatMap(([method, percent]) => Array<string>(percent).fill(method));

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
  const attempt: Attempt = { plan, firstTriedAt: Date.now() };
  receipts.attempts.push(attempt);
  const answers = await Promise.all(twice ? [place(), place()] : [place()]);
  for (const { status, body: answer } of answers) {
    if (answer.order) receipts.acknowledged.push(answer.order.id);
    else receipts.wrongAnswers.push(`Placing ${key} got ${status}: ${JSON.stringify(answer)}`);
  }
  const id = answers[0]?.body.order?.id;
  attempt.answer = { at: Date.now(), orderId: id };
  if (id === undefined || cancelAtEvent === undefined) return id;

  await watch(client, token, id, (events) => events.length >= cancelAtEvent);
  await cancelOrder(client, token, id, receipts);
  return id;
}

export async function cancelOrder(
  client: Client,
  token: string,
  id: string,
  receipts: Receipts,
): Promise<void> {
  const { status, body: answer } = await client.send(`POST /v1/orders/${id}:cancel`, {
    token,
    body: {},
  });
  if (status !== 202 && status !== 409)
    receipts.wrongAnswers.push(`Cancelling ${id} got ${status}: ${JSON.stringify(answer)}`);
}

/** Polls an order's history until `enough` says so, or the order is being cancelled. True for the former. */
export async function watch(
  client: Client,
  token: string,
  id: string,
  enough: (events: { state: string }[]) => boolean,
): Promise<boolean> {
  const startedAt = Date.now();
  for (;;) {
    const { events } = (
      await client.send<{ events?: { state: string }[] }>(`GET /v1/orders/${id}/events`, { token })
    ).body;
    if (events && enough(events)) return true;
    if (!events || events.at(-1)?.state.includes("CANCEL")) return false;
    await sleep(20 + backoffMs(startedAt));
  }
}
