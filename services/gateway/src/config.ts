import { addresses, integer, list, type Setting, setting } from "@waybill/config";
import { files } from "@waybill/proto";
import { addressSetting, findEndpoints } from "./catalog.ts";
import { isNetwork } from "./client-address.ts";

const upstreams: Record<`${string}_ADDRESS`, Setting<string[]>> = Object.fromEntries(
  findEndpoints(files).map(({ method: { parent } }) => [
    addressSetting(parent),
    setting(addresses(), `Where ${parent.typeName} is served`),
  ]),
);

const own = {
  RATE_LIMIT_PER_SECOND: setting(
    integer(),
    "For each caller, or each address without a token, on each replica",
    { default: "200", live: true },
  ),
  TRUSTED_PROXIES: setting(
    list().refine(
      (items) => items.every(isNetwork),
      'must be IP addresses or networks, such as "10.0.0.0/8"',
    ),
    "Addresses or networks whose `X-Forwarded-For` is believed",
    { default: "" },
  ),
  CORS_ORIGINS: setting(
    list().refine(
      (items) => items.every((item) => URL.parse(item)?.origin === item),
      'must be origins such as "https://shop.example", with no path',
    ),
    "The sites whose pages may call the API",
    { default: "" },
  ),
};

export const settings: typeof own & typeof upstreams = { ...upstreams, ...own };
