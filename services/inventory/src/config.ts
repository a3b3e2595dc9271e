import { boolean } from "@waybill/config";

export const settings = {
  /** Creates a small catalogue. For local runs only. */
  SEED_DEMO_DATA: boolean().default(false),
};
