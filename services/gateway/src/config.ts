import { addresses, integer, list } from "@waybill/config";
import { files } from "@waybill/proto";
import { addressSetting, findEndpoints } from "./catalog.ts";
import { isNetwork } from "./client-address.ts";

const upstreams: Record<`${string}_ADDRESS`, ReturnType<typeof addresses>> = Object.fromEntries(
  findEndpoints(files).map(({ method }) => [addressSetting(method.parent), addresses()]),
);

const own = {
  /** For each signed-in caller, and for each address without a token. Counted by each replica. */
  RATE_LIMIT_PER_SECOND: integer().default(200),
  /** Whose X-Forwarded-For to believe. */
  TRUSTED_PROXIES: list()
    .refine(
      (items) => items.every(isNetwork),
      'must be IP addresses or networks, such as "10.0.0.0/8"',
    )
    .prefault(""),
  /** The sites whose pages may call the API. */
  CORS_ORIGINS: list()
    .refine(
      (items) => items.every((item) => URL.parse(item)?.origin === item),
      'must be origins such as "https://shop.example", with no path',
    )
    .prefault(""),
};

export const settings: typeof own & typeof upstreams = { ...upstreams, ...own };
