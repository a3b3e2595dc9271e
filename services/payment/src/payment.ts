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
import type { Intent, ProviderRefund } from "./provider.ts";

export interface Payment {
  orderId: string;
  userId: string;
  currency: string;
  /** 0 in a tombstone: the reversal came first, and no charge was tried. */
  amountMinor: bigint;
  method: string;
  state: "PENDING" | "CHARGED" | "DECLINED" | "CANCELLED";
  intentId: string | null;
  declineReason: string;
  /** 0 until the saga asks for a reversal. */
  reversalRound: number;
  refunds: Refund[];
  createdAt: Date;
}

export interface Refund {
  number: number;
  amountMinor: bigint;
  state: ProviderRefund["status"];
  round: number;
  providerId: string | null;
  failureReason: string;
}

export type PaymentCommand = ChargePayment | ReversePayment;
export type PaymentReply =
  PaymentCharged | PaymentDeclined | PaymentReversed | PaymentReversalFailed;

/** Something that the provider said. It may be old news by the time that it is applied. */
export type Report = { intent: Intent } | { refund: ProviderRefund; number: number };

export interface Change {
  payment: Payment;
  reply?: PaymentReply;
}

/** Commands may repeat and come in any order. Each is answered as soon as its answer is final. */
export function applyCommand(
  known: Payment | undefined,
  command: PaymentCommand,
  now: Date,
): Change {
  const tombstone: Payment = {
    orderId: command.orderId,
    userId: command.userId,
    currency: "",
    amountMinor: 0n,
    method: "",
    state: "CANCELLED",
    intentId: null,
    declineReason: "",
    reversalRound: 0,
    refunds: [],
    createdAt: now,
  };
  let payment = known ?? tombstone;
  if (command.$typeName === "payment.v1.ReversePayment") {
    payment = reverse({
      ...payment,
      reversalRound: Math.max(payment.reversalRound, command.round),
    });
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

export function applyReport(before: Payment, report: Report): Change {
  const payment = reverse(
    "intent" in report ? withIntent(before, report.intent) : withRefund(before, report),
  );
  const reply = replyFor(payment);
  return { payment, reply: reply?.$typeName === replyFor(before)?.$typeName ? undefined : reply };
}

/** Whether the provider has yet to do or say something. */
export function isUnsettled({ state, refunds }: Payment): boolean {
  return state === "PENDING" || refunds.some((refund) => refund.state === "PENDING");
}

export function chargedMinor({ state, amountMinor }: Payment): bigint {
  return state === "CHARGED" ? amountMinor : 0n;
}

export function refundedMinor(payment: Payment): bigint {
  return sumRefunds(payment, "SUCCEEDED");
}

/** Pending refunds count as spent, so that no two can return the same money. */
function refundableMinor(payment: Payment): bigint {
  return chargedMinor(payment) - refundedMinor(payment) - sumRefunds(payment, "PENDING");
}

function sumRefunds({ refunds }: Payment, state: Refund["state"]): bigint {
  return refunds.reduce(
    (sum, refund) => sum + (refund.state === state ? refund.amountMinor : 0n),
    0n,
  );
}

function withIntent(payment: Payment, intent: Intent): Payment {
  if (payment.state !== "PENDING" || (payment.intentId ?? intent.id) !== intent.id) return payment;
  const state =
    intent.status === "OPEN" || intent.status === "PROCESSING" ? "PENDING" : intent.status;
  return { ...payment, state, intentId: intent.id, declineReason: intent.declineReason ?? "" };
}

function withRefund(
  payment: Payment,
  { refund, number }: Extract<Report, { number: number }>,
): Payment {
  const result = {
    state: refund.status,
    providerId: refund.id,
    failureReason: refund.failureReason ?? "",
  };
  const refunds = payment.refunds.map((own) =>
    own.number === number && own.state === "PENDING" ? { ...own, ...result } : own,
  );
  return { ...payment, refunds };
}

/** Takes a reversal, if one was asked for, as far as it can go without the provider. */
function reverse(payment: Payment): Payment {
  if (payment.reversalRound === 0) return payment;
  // Nothing is confirmed before its intent is saved, so with none saved no money can move.
  if (payment.state === "PENDING" && payment.intentId === null)
    return { ...payment, state: "CANCELLED" };
  const amountMinor = refundableMinor(payment);
  if (amountMinor === 0n || failedReversal(payment)) return payment;
  const refund: Refund = {
    number: payment.refunds.length + 1,
    amountMinor,
    state: "PENDING",
    round: payment.reversalRound,
    providerId: null,
    failureReason: "",
  };
  return { ...payment, refunds: [...payment.refunds, refund] };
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
