import { create } from "@bufbuild/protobuf";
import { timestampFromDate } from "@bufbuild/protobuf/wkt";
import {
  type Payment as PaymentMessage,
  PaymentSchema,
  PaymentService,
  PaymentState,
} from "@waybill/proto/payment/v1/payment_service_pb";
import { type Implementation, implement, mayAccess, RpcError } from "@waybill/rpc";
import { chargedMinor, type Payment, refundedMinor } from "./payment.ts";
import { type Db, findPayment } from "./store.ts";

export function implementPayments(db: Db): Implementation {
  return implement(PaymentService, {
    async getPayment({ orderId }, { caller }) {
      const payment = await findPayment(db, orderId);
      if (payment && payment.amountMinor > 0n && mayAccess(caller, payment.userId)) {
        return { payment: toMessage(payment) };
      }
      throw new RpcError(
        "NOT_FOUND",
        "PAYMENT_NOT_FOUND",
        "No payment was tried for such an order.",
      );
    },
  });
}

function toMessage(payment: Payment): PaymentMessage {
  const { orderId, userId, currency, amountMinor, declineReason } = payment;
  const refunded = refundedMinor(payment);
  return create(PaymentSchema, {
    orderId,
    userId,
    state: PaymentState[refunded === amountMinor ? "REFUNDED" : payment.state],
    amount: { currency, amountMinor },
    charged: { currency, amountMinor: chargedMinor(payment) },
    refunded: { currency, amountMinor: refunded },
    declineReason,
    createTime: timestampFromDate(payment.createdAt),
  });
}
