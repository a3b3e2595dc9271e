import type { TraceContext } from "@waybill/context";
import type { Database, Transaction } from "@waybill/database";
import { batchedWrite, insertStatement, latestBy, updateStatement } from "@waybill/database/batch";
import type { Address, CancelReason, OrderState } from "@waybill/proto/order/v1/order_pb";

type Names<Enum> = Exclude<keyof Enum, "UNSPECIFIED">;

export type State = Names<typeof OrderState>;

/** What an order's row says of its saga, for lists and counts. */
export interface Progress {
  state: State;
  cancelReason: Names<typeof CancelReason> | null;
  /** The commands that have had no answer. */
  awaiting: string[];
  /** When they time out. */
  deadline: Date | null;
  resends: number;
  reversalRound: number;
  /** Why an operator is needed, if one is. */
  flag: string | null;
}

export interface Item {
  sku: string;
  quantity: number;
  name: string;
  /** A whole number in text, since JSON has no 64-bit integers. */
  unitPriceMinor: string;
}

export interface Order extends Progress {
  id: string;
  userId: string;
  items: Item[];
  currency: string;
  totalMinor: bigint;
  paymentMethod: string;
  idempotencyKey: string;
  shippingAddress: Omit<Address, "$typeName" | "$unknown"> | null;
  /** The bank waits for the shopper. Only means anything while the order is PENDING. */
  authenticating: boolean;
  trackingNumber: string;
  carrier: string;
  sequence: number;
  trail: TraceContext;
  createdAt: Date;
  updatedAt: Date;
}

export interface Tables {
  orders: Order;
  customers: { userId: string; version: number; name: string | null };
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

export const ORDER_CHANGED = "order changed";

const FIXED = [
  "id",
  "userId",
  "items",
  "currency",
  "totalMinor",
  "paymentMethod",
  "idempotencyKey",
  "shippingAddress",
  "trail",
  "createdAt",
] as const;
const CHANGING = [
  "state",
  "cancelReason",
  "awaiting",
  "deadline",
  "resends",
  "reversalRound",
  "flag",
  "authenticating",
  "trackingNumber",
  "carrier",
  "sequence",
  "updatedAt",
] as const;

export function selectOrders(db: Db) {
  return db.selectFrom("orders").select([...FIXED, ...CHANGING]);
}

// `sagaSequence` tells the table's trigger that the saga has this change already.

export const insertOrder = batchedWrite<Order>((orders) =>
  insertStatement(
    "orders",
    orders.map((order) => ({ ...order, sagaSequence: order.sequence })),
  ),
);

export const updateOrder = batchedWrite<Order>((versions) =>
  updateStatement(
    "orders",
    latestBy(versions, ({ id }) => id).map((order) => ({ ...order, sagaSequence: order.sequence })),
    { key: "id", update: [...CHANGING, "sagaSequence"] },
  ),
);
