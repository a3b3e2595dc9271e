import type { InventoryService } from "@waybill/proto/inventory/v1/inventory_service_pb";
import type { OrderService } from "@waybill/proto/order/v1/order_service_pb";
import type { PaymentService } from "@waybill/proto/payment/v1/payment_service_pb";
import type { UserService } from "@waybill/proto/user/v1/user_service_pb";
import type { Client, Handlers } from "@waybill/rpc";
import type { Orchestrator } from "@waybill/saga";
import type { ReserveSlot } from "@waybill/service";
import type { Checkout } from "../checkout.ts";
import type { Db, Tables } from "../store.ts";

export interface Dependencies {
  db: Db;
  backlogLimit: ReserveSlot;
  checkouts: Orchestrator<Tables, Checkout>;
  users: Client<typeof UserService>;
  inventory: Client<typeof InventoryService>;
  payments: Client<typeof PaymentService> | undefined;
  authenticationTimeoutMs(): number;
}

export type OrderHandlers<Name extends keyof Handlers<typeof OrderService>> = Handlers<
  typeof OrderService,
  Name
>;
