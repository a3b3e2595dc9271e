import { toJson } from "@bufbuild/protobuf";
import {
  CancelReasonSchema,
  OrderEventSchema,
  OrderEventTypeSchema,
  OrderSchema,
  OrderStateSchema,
  SagaStepSchema,
} from "@waybill/proto/order/v1/order_pb";
import {
  OrderService,
  RetrySagaResponseSchema,
  StuckSagaSchema,
} from "@waybill/proto/order/v1/order_service_pb";
import {
  PaymentSchema,
  PaymentService,
  PaymentStateSchema,
} from "@waybill/proto/payment/v1/payment_service_pb";
import { RpcError } from "@waybill/rpc";
import { table } from "@waybill/stack";
import { allPages, amountOf, type Command, JSON_OPTIONS, nameOf, timeOf } from "../command.ts";

const stepsOf = (steps: number[]): string =>
  steps.map((step) => nameOf(SagaStepSchema, step)).join(", ");

const timeline: Command = {
  usage: "order ID",
  summary: "An order's state, payment and timeline",
  async run({ connect, as }, id) {
    const orders = connect(OrderService, "order");
    const [{ order }, { events }] = await Promise.all([
      orders.getOrder({ id }, as()),
      orders.listOrderEvents({ id }, as()),
    ]);
    const problems: string[] = [];
    const { payment } = await connect(PaymentService, "payment")
      .getPayment({ orderId: id }, as())
      .catch((error: RpcError) => {
        if (error.code !== "NOT_FOUND") problems.push(`payment: ${error.message}`);
        return { payment: undefined };
      });
    if (!order) throw new RpcError("NOT_FOUND", "ORDER_NOT_FOUND", "There is no such order.");

    const reason = order.cancelReason ? ` (${nameOf(CancelReasonSchema, order.cancelReason)})` : "";
    const paid = payment
      ? `${nameOf(PaymentStateSchema, payment.state)}, charged ${amountOf(payment.charged)}, refunded ${amountOf(payment.refunded)}`
      : problems.length > 0
        ? "unknown"
        : "none tried";
    const facts = [
      ["State", nameOf(OrderStateSchema, order.state) + reason],
      ["User", order.userId],
      ["Items", order.items.map(({ quantity, sku }) => `${quantity} × ${sku}`).join(", ")],
      ["Total", amountOf(order.total)],
      ["Payment", paid],
    ];
    const rows = events.map((event) => [
      timeOf(event.createTime),
      nameOf(OrderEventTypeSchema, event.type),
      nameOf(OrderStateSchema, event.state),
      stepsOf(event.started),
      event.detail,
    ]);
    return {
      problems,
      json: {
        order: toJson(OrderSchema, order, JSON_OPTIONS),
        payment: payment ? toJson(PaymentSchema, payment, JSON_OPTIONS) : null,
        events: events.map((event) => toJson(OrderEventSchema, event, JSON_OPTIONS)),
      },
      text: `${table(["Order", order.id], facts)}\n\n${table(["Time", "Event", "State", "Started", "Detail"], rows)}`,
    };
  },
};

const stuck: Command = {
  usage: "stuck",
  summary: "Sagas that are flagged, or had to send a command again",
  async run({ connect, as }) {
    const orders = connect(OrderService, "order");
    const sagas = (await allPages((page) => orders.listStuckSagas(page, as()))).flatMap(
      (page) => page.sagas,
    );
    const rows = sagas.map(({ order, awaiting, resends, nextResendTime, flag }) => [
      order?.id,
      nameOf(OrderStateSchema, order?.state ?? 0),
      stepsOf(awaiting),
      resends,
      timeOf(nextResendTime) || "never",
      flag,
    ]);
    return {
      json: { sagas: sagas.map((saga) => toJson(StuckSagaSchema, saga, JSON_OPTIONS)) },
      text:
        rows.length > 0
          ? table(["Order", "State", "Awaiting", "Resends", "Next resend", "Flag"], rows)
          : "No saga is stuck.",
    };
  },
};

const retry: Command = {
  usage: "retry ID",
  summary: "Clears an order's flag, and sends its unanswered commands again",
  async run({ connect, as }, id) {
    const response = await connect(OrderService, "order").retrySaga({ id }, as());
    return {
      json: toJson(RetrySagaResponseSchema, response, JSON_OPTIONS),
      text: `Sent again. Follow it with \`ops order ${id}\`.`,
    };
  },
};

export const sagaCommands = [timeline, stuck, retry];
