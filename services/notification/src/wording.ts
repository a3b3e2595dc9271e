import { formatMoney } from "@waybill/money";
import { CancelReason, type Order, OrderState } from "@waybill/proto/order/v1/order_pb";
import { oneLine } from "./plain-text.ts";

/** Plain text only, so nothing that a customer or a seller wrote can become markup. */
export interface Wording {
  kind: "CONFIRMATION" | "CANCELLATION";
  subject: string;
  body: string;
}

const WHY_CANCELLED: Partial<Record<CancelReason, string>> = {
  [CancelReason.OUT_OF_STOCK]: "Part of it is out of stock.",
  [CancelReason.PAYMENT_DECLINED]: "The payment was declined.",
  [CancelReason.TIMED_OUT]: "We could not complete it in time.",
  [CancelReason.REQUESTED]: "This was done on request.",
};

export function callsForMail({ state }: Order): boolean {
  return state === OrderState.CONFIRMED || state === OrderState.CANCELLED;
}

/** The mail that an order calls for in its present state, if any. */
export function wordingFor(order: Order): Wording | undefined {
  switch (order.state) {
    case OrderState.CONFIRMED:
      return {
        kind: "CONFIRMATION",
        subject: `Your order ${order.id} is confirmed`,
        body: `Thank you. Your order is confirmed and paid for.\n\n${receipt(order)}`,
      };
    // Not CANCELLING, when the refund is still on its way.
    case OrderState.CANCELLED: {
      const why = WHY_CANCELLED[order.cancelReason] ?? "";
      return {
        kind: "CANCELLATION",
        subject: `Your order ${order.id} is cancelled`,
        body: `Your order is cancelled. ${why}\nAny charge has been refunded.\n\n${receipt(order)}`,
      };
    }
    default:
      return undefined;
  }
}

export function withGreeting(name: string, body: string): string {
  return `Hello ${oneLine(name)},\n\n${body}\n`;
}

function receipt({ items, total }: Order): string {
  const lines = items.map(({ quantity, name, unitPrice }) =>
    [`${quantity} × ${oneLine(name)}`, unitPrice && `at ${formatMoney(unitPrice)}`].join(" "),
  );
  return [...lines, total && `Total: ${formatMoney(total)}`].join("\n");
}
