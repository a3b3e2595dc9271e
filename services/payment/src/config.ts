import { postgresUrl } from "@waybill/config";

export const settings = {
  /** The sandbox provider's ledger. It is a database of its own, as a real provider's would be. */
  SANDBOX_DATABASE_URL: postgresUrl(),
};
