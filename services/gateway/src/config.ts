import { addresses, integer } from "@waybill/config";
import { addressSetting, endpoints } from "./catalog.ts";

const upstreams: Record<`${string}_ADDRESS`, ReturnType<typeof addresses>> = Object.fromEntries(
  endpoints.map(({ method }) => [addressSetting(method.parent), addresses()]),
);

const own = {
  /** For each signed-in caller, and for each address without a token. Counted by each replica. */
  RATE_LIMIT_PER_SECOND: integer().default(200),
};

export const settings: typeof own & typeof upstreams = { ...upstreams, ...own };
