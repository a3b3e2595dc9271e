import { AuthService } from "@waybill/proto/waybill/auth/v1/auth_service_pb";
import {
  createClient,
  createTokenSource,
  createVerifier,
  type TokenSource,
  type Verifier,
} from "@waybill/rpc";

export interface Auth extends Disposable {
  verify: Verifier;
  /** A source of tokens for a service that acts for no user. */
  tokensFor(service: string, secret: string | undefined): TokenSource;
}

const TIMEOUT = { timeoutMs: 5000 };

/** A process's link to the issuer of tokens. */
export function connectAuth(addresses: string[]): Auth {
  const issuer = createClient(AuthService, {
    addresses,
    policies: { getJwks: TIMEOUT, createServiceToken: TIMEOUT },
  });
  return {
    verify: createVerifier(async () => (await issuer.getJwks({})).keys),
    tokensFor: (service, secret) =>
      createTokenSource(async () => {
        if (!secret)
          throw new Error(`Set SERVICE_SECRET: ${service} needs a token of its own for this call.`);
        return issuer.createServiceToken({ service, secret });
      }),
    [Symbol.dispose]: () => issuer[Symbol.dispose](),
  };
}
