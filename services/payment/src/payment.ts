import { create } from "@bufbuild/protobuf";
import {
  type ChargePayment,
  type PaymentCharged,
  PaymentChargedSchema,
  type PaymentDeclined,
  PaymentDeclinedSchema,
  type PaymentReversalFailed,
  PaymentReversalFailedSchema,
  type PaymentReversed,
  PaymentReversedSchema,
  type ReversePayment,
} from "@waybill/proto/payment/v1/messages_pb";
import type { Intent, ProviderRefund, RefusedCharge } from "./provider.ts";
import {
  addRefund,
  chargedMinor,
  type Refund,
  refundableMinor,
  refundedMinor,
  withRefundResult,
} from "./refunds.ts";

export interface Payment {
  orderId: string;
  userId: string;
  currency: string;
  /** 0 in a tombstone: the reversal came first, and no charge was tried. */
  amountMinor: bigint;
  method: string;
  /** The name of the only provider that may be asked about it. */
  provider: string;
  state: "PENDING" | "CHARGED" | "DECLINED" | "CANCELLED";
  intentId: string | null;
  declineReason: string;
  /** 0 until the saga asks for a reversal. */
  reversalRound: number;
  refunds: Refund[];
  createdAt: Date;
}

export type PaymentCommand = ChargePayment | ReversePayment;
type PaymentReply = PaymentCharged | PaymentDeclined | PaymentReversed | PaymentReversalFailed;

/** Something that the provider said. It may be old news by the time that it is applied. */
export type Report =
  { intent: Intent | RefusedCharge } | { refund: ProviderRefund; number: number };

export interface Change {
  payment: Payment;
  reply?: PaymentReply;
}

/** Commands may repeat and come in any order. Each is answered as soon as its answer is final. */
export function applyCommand(
  known: Payment | undefined,
  command: PaymentCommand,
  { now, provider }: { now: Date; provider: string },
): Change {
  const tombstone: Payment = {
    orderId: command.orderId,
    userId: command.userId,
    currency: "",
    amountMinor: 0n,
    method: "",
    provider,
    state: "CANCELLED",
    intentId: null,
    declineReason: "",
    reversalRound: 0,
    refunds: [],
    createdAt: now,
  };
  let payment = known ?? tombstone;
  if (command.$typeName === "payment.v1.ReversePayment") {
    payment = reverse(
      {
        ...payment,
        reversalRound: Math.max(payment.reversalRound, command.round),
      },
      now,
    );
  } else if (!known) {
    const { currency = "", amountMinor = 0n } = command.amount ?? {};
    if (amountMinor <= 0n)
      throw new Error(`The charge for order ${command.orderId} has no amount.`);
    payment = {
      ...tombstone,
      currency,
      amountMinor,
      method: command.paymentMethod,
      state: "PENDING",
    };
  }
  return { payment, reply: replyFor(payment) };
}

export function applyReport(before: Payment, report: Report, now: Date): Change {
  const payment = reverse(
    "intent" in report
      ? withIntent(before, report.intent)
      : withRefundResult(before, report.number, report.refund),
    now,
  );
  const reply = replyFor(payment);
  return { payment, reply: reply?.$typeName === replyFor(before)?.$typeName ? undefined : reply };
}

/** Whether the provider has yet to do or say something. */
export function isUnsettled({ state, refunds }: Payment): boolean {
  return state === "PENDING" || refunds.some((refund) => refund.state === "PENDING");
}

function withIntent(payment: Payment, intent: Intent | RefusedCharge): Payment {
  if (payment.state !== "PENDING" || (payment.intentId ?? intent.id) !== intent.id) return payment;
  const state =
    intent.status === "OPEN" || intent.status === "PROCESSING" ? "PENDING" : intent.status;
  return { ...payment, state, intentId: intent.id, declineReason: intent.declineReason ?? "" };
}

/** Takes a reversal, if one was asked for, as far as it can go without the provider. */
function reverse(payment: Payment, now: Date): Payment {
  if (payment.reversalRound === 0) return payment;
  // Nothing is confirmed before its intent is saved, so with none saved no money can move.
  if (payment.state === "PENDING" && payment.intentId === null)
    return { ...payment, state: "CANCELLED" };
  const amountMinor = refundableMinor(payment);
  if (amountMinor === 0n || failedReversal(payment)) return payment;
  return addRefund(payment, {
    amountMinor,
    round: payment.reversalRound,
    adminId: null,
    note: "",
    createdAt: now,
  });
}

function failedReversal({ refunds, reversalRound }: Payment): Refund | undefined {
  return refunds.find(({ state, round }) => state === "FAILED" && round === reversalRound);
}

/** Nothing is said while the provider could still charge, so a late charge cannot escape its refund. */
function replyFor(payment: Payment): PaymentReply | undefined {
  const { orderId, state, reversalRound: round } = payment;
  if (state === "PENDING") return undefined;
  if (round === 0) {
    return state === "CHARGED"
      ? create(PaymentChargedSchema, { orderId })
      : create(PaymentDeclinedSchema, { orderId, reason: payment.declineReason });
  }
  if (refundedMinor(payment) === chargedMinor(payment))
    return create(PaymentReversedSchema, { orderId });
  const failed = failedReversal(payment);
  return (
    failed && create(PaymentReversalFailedSchema, { orderId, round, reason: failed.failureReason })
  );
}
