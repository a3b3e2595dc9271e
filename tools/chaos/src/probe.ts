import { randomUUID } from "node:crypto";
import { GOOD_CARD, shop, watch } from "./shoppers.ts";
import type { Scene } from "./topology.ts";

/** Places one good order after another, until one of them is confirmed. */
export async function confirmOneOrder({ client, market, receipts, signal }: Scene): Promise<void> {
  const token = market.tokens[0] ?? "";
  const items = [{ sku: market.plentiful.at(-1) ?? "", quantity: 1 }];
  const plan = {
    token,
    body: { items, paymentMethod: GOOD_CARD },
    twice: false,
    cancelAtEvent: undefined,
  };
  const isConfirmed = (events: { state: string }[]): boolean =>
    events.some(({ state }) => state.endsWith("CONFIRMED"));
  for (;;) {
    signal.throwIfAborted();
    const id = await shop(client, { ...plan, key: randomUUID() }, receipts);
    if (id && (await watch(client, token, id, isConfirmed))) return;
  }
}
