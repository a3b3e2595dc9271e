import { addresses, duration, password, secret, setting } from "@waybill/config";

export const settings = {
  USER_ADDRESS: setting(addresses(), "The user service"),
  INVENTORY_ADDRESS: setting(addresses(), "The inventory service"),
  SERVICE_SECRET: secret(password(), "Buys the token with which inventory quotes prices"),
  SAGA_STEP_TIMEOUT: setting(
    duration(),
    "How long the saga waits for an answer. A longer outage cancels pending orders",
    { default: "30s", live: true },
  ),
};
