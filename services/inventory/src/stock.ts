import { create } from "@bufbuild/protobuf";
import {
  type CommitStock,
  type ReleaseStock,
  type ReserveStock,
  type StockCommitted,
  StockCommittedSchema,
  type StockRejected,
  StockRejectedSchema,
  type StockReleased,
  StockReleasedSchema,
  type StockReserved,
  StockReservedSchema,
} from "@waybill/proto/inventory/v1/messages_pb";

export type StockCommand = ReserveStock | CommitStock | ReleaseStock;
export type StockReply = StockReserved | StockRejected | StockCommitted | StockReleased;

export interface Level {
  available: bigint;
  reserved: bigint;
  sold: bigint;
}

export interface Reservation {
  orderId: string;
  userId: string;
  state: "RESERVED" | "REJECTED" | "SOLD" | "RELEASED";
  lines: { sku: string; quantity: number }[];
  shortSkus: string[];
}

/** The levels, by SKU, and the reservations, by order id, that some commands concern. */
export interface Stock {
  levels: Map<string, Level>;
  reservations: Map<string, Reservation>;
}

/** Where a reservation's units are counted. */
const COUNTED_AS = {
  RESERVED: "reserved",
  SOLD: "sold",
  REJECTED: "available",
  RELEASED: "available",
} as const satisfies Record<Reservation["state"], keyof Level>;

/**
 * Applies a command to `stock`, in place. Commands may repeat and come in any order, so the reply
 * always states where the reservation stands, not what the command did.
 */
export function applyCommand(stock: Stock, command: StockCommand): StockReply {
  const before = stock.reservations.get(command.orderId);
  const after = decide(stock, before, command);
  const [from, to] = [before ? COUNTED_AS[before.state] : "available", COUNTED_AS[after.state]];
  for (const { sku, quantity } of from === to ? [] : after.lines) {
    const level = stock.levels.get(sku);
    if (!level) throw new Error(`Order ${after.orderId} holds ${sku}, which has no stock level.`);
    level[from] -= BigInt(quantity);
    level[to] += BigInt(quantity);
  }
  stock.reservations.set(command.orderId, after);
  return replyFor(after);
}

/** Adds to a rejection how many units there are of each SKU that was short. */
export function withUnitsLeft({ levels }: Stock, reply: StockReply): StockReply {
  if (reply.$typeName !== "inventory.v1.StockRejected") return reply;
  const unitsLeft = Object.fromEntries(
    reply.skus.map((sku) => [sku, Number(levels.get(sku)?.available ?? 0n)]),
  );
  return { ...reply, unitsLeft };
}

function decide(stock: Stock, known: Reservation | undefined, command: StockCommand): Reservation {
  const { orderId, userId } = command;
  switch (command.$typeName) {
    case "inventory.v1.ReserveStock":
      return known ?? reserve(stock, command);
    case "inventory.v1.CommitStock":
      if (!known) throw new Error(`Order ${orderId} has no reservation to commit.`);
      return known.state === "RESERVED" ? { ...known, state: "SOLD" } : known;
    case "inventory.v1.ReleaseStock":
      // With nothing known, this leaves the tombstone that refuses the ReserveStock it overtook.
      return { orderId, userId, lines: [], shortSkus: [], ...known, state: "RELEASED" };
  }
}

function reserve({ levels }: Stock, { orderId, userId, lines: asked }: ReserveStock): Reservation {
  const lines = [...Map.groupBy(asked, ({ sku }) => sku)].map(([sku, same]) => ({
    sku,
    quantity: same.reduce((sum, { quantity }) => sum + quantity, 0),
  }));
  const shortSkus = lines
    .filter(({ sku, quantity }) => (levels.get(sku)?.available ?? 0n) < quantity)
    .map(({ sku }) => sku);
  return {
    orderId,
    userId,
    lines,
    shortSkus,
    state: shortSkus.length > 0 ? "REJECTED" : "RESERVED",
  };
}

function replyFor({ orderId, state, shortSkus }: Reservation): StockReply {
  switch (state) {
    case "RESERVED":
      return create(StockReservedSchema, { orderId });
    case "REJECTED":
      return create(StockRejectedSchema, { orderId, skus: shortSkus });
    case "SOLD":
      return create(StockCommittedSchema, { orderId });
    case "RELEASED":
      return create(StockReleasedSchema, { orderId });
  }
}
