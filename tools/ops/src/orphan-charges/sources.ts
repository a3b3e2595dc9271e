import { timestampFromDate } from "@bufbuild/protobuf/wkt";
import { OrderService } from "@waybill/proto/order/v1/order_service_pb";
import { PaymentService } from "@waybill/proto/payment/v1/payment_service_pb";
import { RpcError } from "@waybill/rpc";
import type { Invocation } from "../command.ts";
import type { Period } from "./period.ts";
import type { Sources } from "./search.ts";

/** Half of what is allowed, since a provider must gather each charge's refunds within one request. */
const PAGE_SIZE = 50;

/** Reads charges through the payment service, and orders from the order service. */
export async function openSources(
  { connect, as, signal }: Invocation,
  { since, until }: Period,
): Promise<Sources> {
  const orders = connect(OrderService, "order");
  const payments = connect(PaymentService, "payment");
  // A period with no charges asks for no order, and must not hide that the service is down.
  await orders.listOrders({ pageSize: 1 }, as()).catch(failAs("order"));

  return {
    readPage(pageToken) {
      signal.throwIfAborted();
      const request = {
        startTime: timestampFromDate(since),
        endTime: until && timestampFromDate(until),
        pageSize: PAGE_SIZE,
        pageToken,
      };
      return payments.listProviderCharges(request, as()).catch(failAs("payment"));
    },

    async readOrderState(id) {
      try {
        const { order } = await orders.getOrder({ id }, as());
        return order?.state ?? null;
      } catch (error) {
        if (error instanceof RpcError && error.reason === "ORDER_NOT_FOUND") return null;
        return failAs("order")(error);
      }
    },
  };
}

/** Names the service in its error. */
function failAs(service: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof RpcError)) throw error;
    throw new RpcError(error.code, error.reason, `${service}: ${error.message}`, { cause: error });
  };
}
