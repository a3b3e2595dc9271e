import { expect, test } from "vitest";
import { summarize } from "../report.ts";
import { IN_TIME_MS, measureShare, percentInTime, type Touches } from "./measure.ts";
import { GOOD_CARD, type Plan } from "./shop.ts";

const [STRUCK_AT, LIFTED_AT] = [100_000, 120_000];

interface Order {
  triedAt?: number;
  /** Since the first try. Null for never. */
  answeredMs?: number | null;
  confirmedMs?: number | null;
  skus?: string[];
  paymentMethod?: string;
  cancelAtEvent?: number;
}

function measure(orders: Order[], touches: Touches = "no order") {
  const confirmedAt = new Map<string, number>();
  const attempts = orders.map((order, index) => {
    const {
      triedAt = STRUCK_AT,
      answeredMs = 10,
      confirmedMs = 50,
      skus = ["A"],
      paymentMethod = GOOD_CARD,
    } = order;
    const orderId = `order-${index}`;
    if (confirmedMs !== null) confirmedAt.set(orderId, triedAt + confirmedMs);
    const body = { items: skus.map((sku) => ({ sku, quantity: 1 })), paymentMethod };
    const plan: Plan = {
      body,
      cancelAtEvent: order.cancelAtEvent,
    };
    const answer = answeredMs === null ? undefined : { at: triedAt + answeredMs, orderId };
    return { plan, firstTriedAt: triedAt, answer };
  });
  const window = { struckAt: STRUCK_AT, liftedAt: LIFTED_AT, touches };
  return measureShare(window, { attempts, plentiful: ["A", "B"], confirmedAt });
}

test.each<[string, Order]>([
  ["first tried before the fault", { triedAt: STRUCK_AT - 1 }],
  ["first tried once it was lifted", { triedAt: LIFTED_AT }],
  ["with a card that is declined", { paymentMethod: "pm_card_chargeDeclined" }],
  ["for a product that may run out", { skus: ["A", "SCARCE"] }],
  ["that its customer cancels", { cancelAtEvent: 4 }],
])("an order %s does not count", (_, order) => {
  expect(measure([order, {}])).toEqual({ counted: 1, inTime: 1 });
});

test.each<[string, Order]>([
  ["confirmed too late", { confirmedMs: IN_TIME_MS + 1 }],
  ["confirmed at once, whose customer heard too late", { answeredMs: IN_TIME_MS + 1 }],
  ["never confirmed", { confirmedMs: null }],
  ["never answered", { answeredMs: null }],
])("an order %s is late", (_, order) => {
  expect(measure([order, { confirmedMs: IN_TIME_MS }])).toEqual({ counted: 2, inTime: 1 });
});

test("a locked row excuses only the orders that want its product", () => {
  const orders = [{ skus: ["A", "B"], confirmedMs: null }, { skus: ["A"], confirmedMs: null }, {}];
  expect(measure(orders, { ordersFor: "B" })).toEqual({ counted: 2, inTime: 1 });
});

test("a fault that touches every order has no share", () => {
  expect(measure([{}], "every order")).toBeUndefined();
});

test("a share just under the goal is not rounded up to it", () => {
  expect(percentInTime({ counted: 10_000, inTime: 9899 })).toBe(98.9);
});

test("a kind's share is over all its orders, not a mean of its faults' shares", () => {
  const kinds = summarize([
    { kind: "link-slow", targets: [], recoveryMs: 10, untouched: { counted: 90, inTime: 90 } },
    { kind: "link-slow", targets: [], recoveryMs: 30, untouched: { counted: 10, inTime: 0 } },
    { kind: "failover", targets: [], recoveryMs: 20 },
  ]);
  expect(kinds.map(({ kind, untouched }) => [kind, untouched?.percentInTime])).toEqual([
    ["failover", undefined],
    ["link-slow", 90],
    ["all", 90],
  ]);
});
