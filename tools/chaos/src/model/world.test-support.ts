import { applyCommand as applyStockCommand } from "@waybill/inventory/stock";
import { commandFor, eventFor } from "@waybill/order/messages";
import { advance, UNSTARTED } from "@waybill/order/saga";
import {
  applyCommand as applyPaymentCommand,
  applyReport,
  isUnsettled,
} from "@waybill/payment/payment";
import { chargedMinor, refundedMinor, requestRefund } from "@waybill/payment/refunds";
import { settle } from "@waybill/payment/settle";
import { createModelProvider } from "./provider.test-support.ts";

export const REAL_RULES = { advance, applyStockCommand, applyPaymentCommand, requestRefund };

const STEP_TIMEOUT_MS = 30_000;
const RECEIVED = 4n;
const PROVIDER = "model";

/**
 * The three services' real rules, joined by a network that a schedule controls. There is no inbox and
 * no order by key here, so the rules must stand more than Kafka would put them through.
 */
export function createWorld(checkouts, rules) {
  let now = new Date(0);
  const provider = createModelProvider(() => now);
  const level = () => ({ available: RECEIVED, reserved: 0n, sold: 0n });
  const stock = {
    levels: new Map([
      ["A", level()],
      ["B", level()],
    ]),
    reservations: new Map(),
  };
  const [orders, payments, jobs] = [new Map(), new Map(), new Map()];
  const network = [];
  /** Workers, each stopped before a provider call or a transaction. */
  const parked = [];

  function put(id, event) {
    const transition = rules.advance(orders.get(id), event, {
      now,
      stepTimeoutMs: STEP_TIMEOUT_MS,
    });
    if (!transition) return;
    const order = { ...orders.get(id), ...transition.saga };
    orders.set(id, order);
    network.push(...transition.started.map((step) => commandFor(step, order)));
  }

  function save({ payment, reply }) {
    payments.set(payment.orderId, payment);
    if (reply) network.push(reply);
    return payment;
  }

  function saveAndSettle(change) {
    if (isUnsettled(save(change))) jobs.set(change.payment.orderId, Symbol());
  }

  function deliver(message) {
    const { orderId, $typeName } = message;
    if ($typeName.endsWith("Stock")) network.push(rules.applyStockCommand(stock, message));
    else if (!$typeName.endsWith("Payment")) put(orderId, eventFor(message));
    else
      saveAndSettle(
        rules.applyPaymentCommand(payments.get(orderId), message, { now, provider: PROVIDER }),
      );
  }

  /** Resolves when the worker is parked or has ended. Several may run for one payment. */
  function startWorker(orderId) {
    const generation = jobs.get(orderId);
    let pause = Promise.withResolvers();
    const gated = (effect) => (input) =>
      new Promise((resolve, reject) => {
        parked.push((fate) => {
          pause = Promise.withResolvers();
          try {
            const result = fate === "fails" ? undefined : effect(input);
            if (fate === "works") resolve(result);
            else reject(new Error(fate));
          } catch (error) {
            reject(error);
          }
          return pause.promise;
        });
        pause.resolve();
      });
    const calls = Object.fromEntries(
      Object.entries(provider.calls).map(([name, call]) => [name, gated(call)]),
    );
    const first = pause.promise;
    settle(
      payments.get(orderId),
      { ...calls, name: PROVIDER },
      gated((report) => save(applyReport(payments.get(orderId), report, now))),
    )
      .then(
        (result) => result === "done" && jobs.get(orderId) === generation && jobs.delete(orderId),
        () => {},
      )
      .then(() => pause.resolve());
    return first;
  }

  for (const [index, { items, paymentMethod }] of checkouts.entries()) {
    const id = `order ${index}`;
    const facts = {
      id,
      userId: "u",
      idempotencyKey: id,
      items,
      paymentMethod,
      currency: "USD",
      totalMinor: 100n,
      createdAt: now,
    };
    orders.set(id, { ...UNSTARTED, ...facts });
    put(id, { type: "PLACED" });
  }

  const choose = (list, draw) => list[draw % list.length];
  const take = (list, draw) => list.splice(draw % list.length, 1)[0];
  const anOrder = (draw) => choose([...orders.keys()], draw);
  const wait = (ms) => (now = new Date(Number(now) + ms));

  /** What may happen next. Each takes a number that picks among the candidates. */
  const moves = {
    deliver: (draw) => network.length > 0 && deliver(take(network, draw)),
    duplicate: (draw) => network.length > 0 && deliver(choose(network, draw)),
    lose: (draw) => take(network, draw),
    startWorker: (draw) => jobs.size > 0 && startWorker(choose([...jobs.keys()], draw)),
    work: (draw) => (parked.length > 0 ? take(parked, draw)("works") : moves.startWorker(draw)),
    fail: (draw) => take(parked, draw)?.("fails"),
    loseAnswer: (draw) => take(parked, draw)?.("has its answer lost"),
    cancel: (draw) => put(anOrder(draw), { type: "CANCEL_REQUESTED" }),
    retry: (draw) => put(anOrder(draw), { type: "RETRY_REQUESTED" }),
    refund(draw) {
      const payment = payments.get(anOrder(draw));
      const amountMinor = choose([30n, 60n, 70n, 100n, 101n], draw);
      const request = { amountMinor, currency: "USD", adminId: "admin", note: "" };
      const outcome = payment && rules.requestRefund(payment, request, now);
      if (outcome?.payment) saveAndSettle(outcome);
    },
    timeOut(draw) {
      wait(STEP_TIMEOUT_MS);
      put(anOrder(draw), { type: "TIMED_OUT" });
    },
  };

  /** Lets everything work until nothing is left to do, with an operator who retries what is flagged. */
  async function runUntilQuiet() {
    for (let round = 0; round < 50; round++) {
      while (network.length > 0) moves.deliver(0);
      for (const orderId of [...jobs.keys()]) await startWorker(orderId);
      while (parked.length > 0) await moves.work(0);
      wait(2000);
      if (network.length > 0) continue;
      const open = [...orders.values()].filter(({ deadline, flag }) => deadline || flag);
      if (open.length === 0 && jobs.size === 0) return;
      if (round % 4 < 3) continue;
      wait(STEP_TIMEOUT_MS * 8);
      for (const { id, flag } of open) put(id, { type: flag ? "RETRY_REQUESTED" : "TIMED_OUT" });
    }
    throw new Error("The system never went quiet.");
  }

  const books = () => ({
    orders: [...orders.values()].map((order) => ({ ...order, total: order.totalMinor })),
    acknowledged: [...orders.keys()],
    products: [...stock.levels].map(([sku, levels]) => ({ sku, received: RECEIVED, ...levels })),
    reservations: [...stock.reservations.values()],
    payments: [...payments].map(([orderId, payment]) => ({
      orderId,
      charged: chargedMinor(payment),
      refunded: refundedMinor(payment),
    })),
    ledger: provider.ledger,
    processing: provider.processing(),
    outboxes: {},
    readModels: [],
  });

  return { moves, runUntilQuiet, books };
}
