import type { Message, MessageShape } from "@bufbuild/protobuf";
import { create } from "@bufbuild/protobuf";
import {
  CommitStockSchema,
  ReleaseStockSchema,
  ReserveStockSchema,
  StockCommittedSchema,
  type StockRejected,
  StockRejectedSchema,
  StockReleasedSchema,
  StockReservedSchema,
} from "@waybill/proto/inventory/v1/messages_pb";
import {
  ChargePaymentSchema,
  PaymentChargedSchema,
  PaymentDeclinedSchema,
  PaymentReversalFailedSchema,
  PaymentReversedSchema,
  ReversePaymentSchema,
} from "@waybill/proto/payment/v1/messages_pb";
import type { SagaEvent, Step } from "./saga.ts";
import type { Order } from "./store.ts";

/** The command that asks for a step. */
export function commandFor(
  step: Step,
  order: Pick<
    Order,
    "id" | "userId" | "items" | "currency" | "totalMinor" | "paymentMethod" | "reversalRound"
  >,
): Message {
  const ids = { orderId: order.id, userId: order.userId };
  switch (step) {
    case "RESERVE_STOCK":
      return create(ReserveStockSchema, { ...ids, lines: order.items });
    case "CHARGE_PAYMENT":
      return create(ChargePaymentSchema, {
        ...ids,
        amount: { currency: order.currency, amountMinor: order.totalMinor },
        paymentMethod: order.paymentMethod,
      });
    case "COMMIT_STOCK":
      return create(CommitStockSchema, ids);
    case "RELEASE_STOCK":
      return create(ReleaseStockSchema, ids);
    case "REVERSE_PAYMENT":
      return create(ReversePaymentSchema, { ...ids, round: order.reversalRound });
  }
}

export const REPLIES = [
  StockReservedSchema,
  StockRejectedSchema,
  StockCommittedSchema,
  StockReleasedSchema,
  PaymentChargedSchema,
  PaymentDeclinedSchema,
  PaymentReversedSchema,
  PaymentReversalFailedSchema,
];

function describeShortage({ skus, unitsLeft }: StockRejected): string {
  const shortages = skus.map((sku) =>
    Object.hasOwn(unitsLeft, sku) ? `${sku}, ${unitsLeft[sku]} left` : sku,
  );
  return `too few of ${shortages.join("; ")}`;
}

/** What a reply means to the saga. */
export function eventFor(reply: MessageShape<(typeof REPLIES)[number]>): SagaEvent {
  switch (reply.$typeName) {
    case "inventory.v1.StockReserved":
      return { type: "STOCK_RESERVED" };
    case "inventory.v1.StockRejected":
      return { type: "STOCK_REJECTED", detail: describeShortage(reply) };
    case "inventory.v1.StockCommitted":
      return { type: "STOCK_COMMITTED" };
    case "inventory.v1.StockReleased":
      return { type: "STOCK_RELEASED" };
    case "payment.v1.PaymentCharged":
      return { type: "PAYMENT_CHARGED" };
    case "payment.v1.PaymentDeclined":
      return { type: "PAYMENT_DECLINED", detail: reply.reason };
    case "payment.v1.PaymentReversed":
      return { type: "PAYMENT_REVERSED" };
    case "payment.v1.PaymentReversalFailed":
      return { type: "PAYMENT_REVERSAL_FAILED", detail: reply.reason, round: reply.round };
  }
}
