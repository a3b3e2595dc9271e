import { InventoryService } from "@waybill/proto/inventory/v1/inventory_service_pb";
import { OrderService } from "@waybill/proto/order/v1/order_service_pb";
import { PaymentService } from "@waybill/proto/payment/v1/payment_service_pb";
import { UserService } from "@waybill/proto/user/v1/user_service_pb";
import { implement } from "@waybill/rpc";
import { createBacklogLimit, runService } from "@waybill/service";
import { log } from "@waybill/telemetry";
import manifest from "../service.json" with { type: "json" };
import { checkout } from "./checkout.ts";
import { settings } from "./config.ts";
import { eraseDeletedCustomers } from "./erasure.ts";
import { followCheckout } from "./follow-checkout.ts";
import { observeCheckouts } from "./observe.ts";
import { customerNames } from "./read/customers.ts";
import { countBacklog } from "./read/orders.ts";
import { countOrders } from "./read/statistics.ts";
import { changeOrder } from "./rpc/change-order.ts";
import { placeOrder } from "./rpc/place-order.ts";
import { readOrders } from "./rpc/read-orders.ts";
import { statistics } from "./rpc/statistics.ts";
import { watchOrder } from "./rpc/watch-order.ts";
import type { Tables } from "./store.ts";

const migrations = new URL("./migrations/", import.meta.url);

await runService<Tables, typeof settings>(
  { manifest, settings, migrations },
  async ({ db, settings, connect, orchestrate }) => {
    observeCheckouts(db);
    const { PAYMENT_ADDRESS } = settings;
    if (!PAYMENT_ADDRESS) log.warn("PAYMENT_ADDRESS is not set, so refunded orders can be shipped");
    const dependencies = {
      db,
      backlogLimit: createBacklogLimit({
        name: "checkouts",
        reason: "CHECKOUT_BUSY",
        limit: () => settings.MAX_PENDING_ORDERS,
        countBacklog: (upTo) => countBacklog(db, upTo),
      }),
      checkouts: orchestrate(checkout, { onChange: followCheckout }),
      users: connect(UserService, { addresses: settings.USER_ADDRESS }),
      inventory: connect(InventoryService, { addresses: settings.INVENTORY_ADDRESS }),
      payments: PAYMENT_ADDRESS && connect(PaymentService, { addresses: PAYMENT_ADDRESS }),
      authenticationTimeoutMs: () => settings.AUTHENTICATION_TIMEOUT,
    };
    const handlers = {
      ...placeOrder(dependencies),
      ...changeOrder(dependencies),
      ...readOrders(dependencies),
      ...watchOrder(dependencies),
      ...statistics(dependencies),
    };
    return {
      rpc: [implement(OrderService, handlers)],
      subscriptions: [customerNames],
      timers: [countOrders(db), eraseDeletedCustomers(db)],
    };
  },
);
