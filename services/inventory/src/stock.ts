import { create, isMessage, type Message } from "@bufbuild/protobuf";
import {
  type CommitStock,
  CommitStockSchema,
  type ReleaseStock,
  ReleaseStockSchema,
  type ReserveStock,
  ReserveStockSchema,
  type StockCommitted,
  StockCommittedSchema,
  type StockRejected,
  StockRejectedSchema,
  type StockReleased,
  StockReleasedSchema,
  type StockReserved,
  StockReservedSchema,
} from "@waybill/proto/inventory/v1/messages_pb";
import { defineParticipant, handle, type Participant, type Participation } from "@waybill/saga";
import { receiveCommand } from "@waybill/saga/runtime";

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

export const stock: Participant<Stock, ReserveStock> = defineParticipant("stock", {
  action: handle(ReserveStockSchema, {
    done: StockReservedSchema,
    refused: StockRejectedSchema,
    run: reserve,
  }),
  confirm: handle(CommitStockSchema, {
    done: StockCommittedSchema,
    run: (state, { orderId }) => move(state, orderId, "SOLD"),
  }),
  undo: handle(ReleaseStockSchema, {
    done: StockReleasedSchema,
    run: (state, { orderId }) => move(state, orderId, "RELEASED"),
  }),
  records: {
    find: ({ reservations }, id) => participationOf(reservations.get(id)),
    addTombstone({ reservations }, undo) {
      const { orderId, userId } = undo as ReleaseStock;
      reservations.set(orderId, { orderId, userId, lines: [], shortSkus: [], state: "RELEASED" });
    },
  },
});

/** Holds all of the lines, or none. */
function reserve(
  state: Stock,
  { orderId, userId, lines: asked }: ReserveStock,
): StockRejected | undefined {
  const lines = [...Map.groupBy(asked, ({ sku }) => sku)].map(([sku, same]) => ({
    sku,
    quantity: same.reduce((sum, { quantity }) => sum + quantity, 0),
  }));
  const shortSkus = lines
    .filter(({ sku, quantity }) => (state.levels.get(sku)?.available ?? 0n) < quantity)
    .map(({ sku }) => sku);
  state.reservations.set(orderId, { orderId, userId, lines, shortSkus, state: "REJECTED" });
  if (shortSkus.length > 0) return create(StockRejectedSchema, { skus: shortSkus });
  move(state, orderId, "RESERVED");
  return undefined;
}

/** Where a reservation's units are counted. */
const COUNTED_AS = {
  RESERVED: "reserved",
  SOLD: "sold",
  REJECTED: "available",
  RELEASED: "available",
} as const satisfies Record<Reservation["state"], keyof Level>;

function move({ levels, reservations }: Stock, orderId: string, state: Reservation["state"]): void {
  const before = reservations.get(orderId) as Reservation;
  for (const { sku, quantity } of before.lines) {
    const level = levels.get(sku);
    if (!level) throw new Error(`Order ${orderId} holds ${sku}, which has no stock level.`);
    level[COUNTED_AS[before.state]] -= BigInt(quantity);
    level[COUNTED_AS[state]] += BigInt(quantity);
  }
  reservations.set(orderId, { ...before, state });
}

function participationOf(reservation: Reservation | undefined): Participation | undefined {
  switch (reservation?.state) {
    case "RESERVED":
      return { phase: "action", reply: create(StockReservedSchema) };
    case "REJECTED":
      return {
        phase: "action",
        reply: create(StockRejectedSchema, { skus: reservation.shortSkus }),
      };
    case "SOLD":
      return { phase: "confirm", reply: create(StockCommittedSchema) };
    case "RELEASED":
      return { phase: "undo", reply: create(StockReleasedSchema) };
    default:
      return undefined;
  }
}

/** Adds to a rejection how many units there are of each SKU that was short. */
export function withUnitsLeft<Reply extends Message>({ levels }: Stock, reply: Reply): Reply {
  if (!isMessage(reply, StockRejectedSchema)) return reply;
  const unitsLeft = Object.fromEntries(
    reply.skus.map((sku) => [sku, Number(levels.get(sku)?.available ?? 0n)]),
  );
  return { ...reply, unitsLeft };
}

export type StockCommand = ReserveStock | CommitStock | ReleaseStock;
export type StockReply = StockReserved | StockRejected | StockCommitted | StockReleased;

/** Applies one command to `state`, in place, as the service does. */
export function applyCommand(state: Stock, command: StockCommand): StockReply {
  return receiveCommand(
    { participant: stock, state, participations: new Map() },
    command,
  ) as StockReply;
}
