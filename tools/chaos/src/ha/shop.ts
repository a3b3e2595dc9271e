import { StartError } from "@waybill/stack";
import type { Scene } from "../topology.ts";

export const GOOD_CARD = "pm_card_visa";

/** What one customer set out to do. */
export interface Plan {
  body: { items: { sku: string }[]; paymentMethod: string };
  cancelAtEvent?: number | undefined;
}

/** One order as its customer saw it. Times are in epoch milliseconds. */
export interface Attempt {
  plan: Plan;
  firstTriedAt: number;
  /** Absent while the customer is still retrying. */
  answer?: { at: number; orderId: string | undefined };
}

/** What this topology needs of the checkout's load: its faults and its measure are about orders. */
export interface Shop {
  attempts: Attempt[];
  /** The SKUs whose stock lasts the whole run. */
  plentiful: string[];
  cancel(token: string, id: string): Promise<void>;
}

export function shopOf({ loads }: Scene): Shop {
  const found = loads.find(({ saga, traffic }) => saga === "checkout" && "attempts" in traffic);
  if (found) return found.traffic as unknown as Shop;
  throw new StartError(
    "The ha topology needs the shop's load, services/order/src/checkout.load.ts.",
    "Leave out --topology ha: the default topology runs any saga.",
  );
}
