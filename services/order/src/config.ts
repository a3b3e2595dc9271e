import { addresses, duration, secret } from "@waybill/config";

export const settings = {
  USER_ADDRESS: addresses(),
  INVENTORY_ADDRESS: addresses(),
  /** Required here, because inventory quotes prices to this service only. */
  SERVICE_SECRET: secret(),
  /** How long the saga waits for an answer. A longer outage cancels the orders that are pending. */
  SAGA_STEP_TIMEOUT: duration().prefault("30s"),
};
