import { randomUUID } from "node:crypto";
import { signUp } from "../../loads/site.ts";
import { ordersIn, waitUntil } from "../recovery.ts";
import type { FaultContext, PartialFault } from "./fault.ts";

/** More than MAX_PENDING_ORDERS, so that alone they could fill the backlog. */
const ORDERS = 520;
const CONNECTIONS = 16;

/** One account places orders whose charges never finish, as fast as it can. */
export function greedyCaller(context: FaultContext): PartialFault {
  const { stack, shop, client, receipts, random, hold, signal } = context;
  const name = `greedy-${randomUUID()}`;
  const items = [{ sku: random.pick(shop.plentiful), quantity: 1 }];
  const accepted: string[] = [];
  let token = "";

  async function place(): Promise<void> {
    const body = { items, paymentMethod: "pm_sandbox_late" };
    const answer = await client.sendOnce<{ order?: { id: string } }>("POST /v1/orders", {
      token,
      body,
    });
    if (answer?.body.order) accepted.push(answer.body.order.id);
    else if (answer)
      receipts.wrongAnswers.push(
        `A greedy order got ${answer.status}: ${JSON.stringify(answer.body)}`,
      );
  }

  async function forEach<T>(all: T[], act: (each: T) => Promise<void>): Promise<void> {
    const queue = all.values();
    const connection = async (): Promise<void> => {
      for (const each of queue) if (!signal.aborted) await act(each);
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  }

  return {
    target: "one account",
    touches: "no order",
    async strike() {
      token = await signUp(stack.info().gateway, name);
      await Promise.all([forEach(Array.from({ length: ORDERS }), place), hold()]);
      receipts.acknowledged.push(...accepted);
    },
    // They would time out by themselves, but then during the next fault.
    async lift() {
      await forEach(accepted, (id) => shop.cancel(token, id));
      await waitUntil(
        "the greedy caller's orders are cancelled",
        async () =>
          new Set(accepted).isDisjointFrom(await ordersIn(stack, ["PENDING", "CANCELLING"])),
        signal,
      );
    },
  };
}
