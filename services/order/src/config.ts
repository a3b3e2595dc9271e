import { addresses, integer, password, secret, setting } from "@waybill/config";

export const settings = {
  USER_ADDRESS: setting(addresses(), "The user service"),
  INVENTORY_ADDRESS: setting(addresses(), "The inventory service"),
  SERVICE_SECRET: secret(password(), "Buys the token with which it looks up prices and users"),
  MAX_PENDING_ORDERS: setting(
    integer(),
    "With this many undecided or timed out, new checkouts get 503. Keep it under what clears in a step's timeout",
    { default: "500", live: true },
  ),
};
