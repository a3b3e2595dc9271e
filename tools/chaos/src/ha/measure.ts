import { withPostgres } from "@waybill/stack";
import { type Attempt, GOOD_CARD, type Plan } from "./shop.ts";

/** From a customer's first try until they have an answer and the order is CONFIRMED. */
export const IN_TIME_MS = 10_000;
export const GOAL_PERCENT = 99;

/** The orders that a fault excuses from being confirmed in time. */
export type Touches =
  /** The database can commit nothing, so there is no share to give. */
  | "every order"
  /** A replica, a link, a broker or a topic is sick, or a caller whose orders are not of the load. */
  | "no order"
  | { ordersFor: string };

export interface FaultWindow {
  struckAt: number;
  liftedAt: number;
  touches: Touches;
}

export interface Evidence {
  attempts: Attempt[];
  /** The products that cannot run out. */
  plentiful: string[];
  /** By order id. */
  confirmedAt: Map<string, number>;
}

interface Share {
  counted: number;
  inTime: number;
}

/**
 * Of the orders that a fault did not touch, how many were confirmed in time. An order counts if it was
 * first tried while the fault was in force, and a healthy system would have confirmed it at once. One
 * that was refused, cancelled by a timeout or lost is late.
 */
export function measureShare(
  { struckAt, liftedAt, touches }: FaultWindow,
  { attempts, plentiful, confirmedAt }: Evidence,
): Share | undefined {
  if (touches === "every order") return undefined;
  const isTouched = ({ body }: Plan): boolean =>
    touches !== "no order" && body.items.some(({ sku }) => sku === touches.ordersFor);
  const wouldConfirm = ({ body, cancelAtEvent }: Plan): boolean =>
    body.paymentMethod === GOOD_CARD &&
    cancelAtEvent === undefined &&
    body.items.every(({ sku }) => plentiful.includes(sku));

  const counted = attempts.filter(
    ({ plan, firstTriedAt }) =>
      firstTriedAt >= struckAt && firstTriedAt < liftedAt && wouldConfirm(plan) && !isTouched(plan),
  );
  const inTime = counted.filter(({ firstTriedAt, answer }) => {
    if (answer?.orderId === undefined) return false;
    const doneAt = Math.max(answer.at, confirmedAt.get(answer.orderId) ?? Infinity);
    return doneAt - firstTriedAt <= IN_TIME_MS;
  });
  return { counted: counted.length, inTime: inTime.length };
}

/** Rounded down to a tenth, so that a miss never reads as the goal. */
export function percentInTime({ counted, inTime }: Share): number {
  return Math.floor((1000 * inTime) / counted) / 10;
}

/** From each order's history, whose clock is this machine's. */
export async function readConfirmations(orderDatabase: string): Promise<Evidence["confirmedAt"]> {
  const { rows } = await withPostgres(orderDatabase, (client) =>
    client.query<{ id: string; at: Date }>(
      "select order_id as id, min(created_at) as at from order_events where state = 'CONFIRMED' group by 1",
    ),
  );
  return new Map(rows.map(({ id, at }) => [id, at.getTime()]));
}
