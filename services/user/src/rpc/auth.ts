import { hash, timingSafeEqual } from "node:crypto";
import { AuthService } from "@waybill/proto/waybill/auth/v1/auth_service_pb";
import { type Implementation, implement, unauthenticated } from "@waybill/rpc";
import type { Settings } from "../config.ts";
import type { Issuer } from "../issuer.ts";

export function implementAuth(
  issuer: Issuer,
  secrets: Settings["SERVICE_SECRETS"],
): Implementation {
  return implement(AuthService, {
    async getJwks() {
      return { keys: await issuer.publicKeys() };
    },

    async createServiceToken({ service, secret }) {
      if (!secrets.some((known) => known.service === service && isSame(known.secret, secret))) {
        throw unauthenticated("The service's name or secret is not in SERVICE_SECRETS.");
      }
      return issuer.issue({ kind: "service", id: service, admin: false });
    },
  });
}

function isSame(left: string, right: string): boolean {
  return timingSafeEqual(hash("sha256", left, "buffer"), hash("sha256", right, "buffer"));
}
