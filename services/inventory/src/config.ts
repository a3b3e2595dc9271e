import { boolean, setting } from "@waybill/config";

export const settings = {
  SEED_DEMO_DATA: setting(boolean(), "Creates a small catalogue", { default: "false" }),
};
