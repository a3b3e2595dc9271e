import { hash } from "node:crypto";
import {
  backgroundContext,
  openScope,
  runInContext,
  runInScope,
  type TraceContext,
} from "@waybill/context";
import { RpcError, unauthenticated } from "@waybill/rpc";
import { TOKEN, toRpcError } from "@waybill/rpc/runtime";
import { decodeJwt } from "jose";
import { LRUCache } from "lru-cache";
import { createAddressQueues } from "../limits/address-queues.ts";

/** Gives one of our tokens as it is, and one of ours in place of the OIDC provider's. */
export type ToOwnToken = (
  token: string,
  from: { address: string; trail: TraceContext },
) => Promise<string>;

interface Exchanged {
  accessToken: string;
  expiresAt: number;
  renewAt: number;
}

/** A new role or a withdrawn key takes effect within this time. */
const CACHE_MS = 5000;
const MAX_CACHED_TOKENS = 50_000;
/** Within a call's default deadline, so that the caller is told to try again. */
const TIMEOUT_MS = 8000;
/** Shorter, since the earlier token can stand in. */
const RENEWAL_TIMEOUT_MS = 2000;
/** Until a token is exchanged we do not know whose rate limit applies, so each address has a queue. */
const QUEUE = { maxConcurrent: 8, maxQueued: 1000 };

/** Services only ever see our own tokens, so none of them needs to know of the provider. */
export function createTokenExchange(
  exchangeToken: (request: { token: string }) => Promise<{ accessToken: string }>,
): ToOwnToken {
  const cache = new LRUCache<string, Exchanged>({ max: MAX_CACHED_TOKENS });
  /** Decoding a token to learn that costs more than verifying a known one. */
  const ours = new LRUCache<string, true>({
    maxSize: 4_000_000,
    sizeCalculation: (_, token) => token.length + 100,
  });
  const pending = new Map<string, Promise<string>>();
  const queueOf = createAddressQueues(QUEUE);

  async function exchange(key: string, token: string, address: string): Promise<string> {
    const cached = cache.get(key);
    const earlier = cached && cached.expiresAt > Date.now() ? cached : undefined;
    using scope = openScope(earlier ? RENEWAL_TIMEOUT_MS : TIMEOUT_MS);
    const send = () => runInScope(scope, () => exchangeToken({ token }));
    try {
      const { accessToken } = await (earlier ? send() : queueOf(address)(send, scope));
      return remember(key, accessToken);
    } catch (thrown) {
      const error = toRpcError(thrown);
      if (error.code !== "UNAVAILABLE" && error.code !== "DEADLINE_EXCEEDED") {
        cache.delete(key);
        throw error.code === "INVALID_ARGUMENT"
          ? unauthenticated("The token is not valid.")
          : error;
      }
      // Like any token of ours, it works until it expires while the user service is down.
      if (earlier) return remember(key, earlier.accessToken);
      if (error.code === "UNAVAILABLE") throw error;
      const message = "The token cannot be checked now. Try again shortly.";
      throw new RpcError("UNAVAILABLE", "DEPENDENCY_UNAVAILABLE", message, { cause: error });
    }
  }

  function remember(key: string, accessToken: string): string {
    const expiresAt = (decodeJwt(accessToken).exp ?? 0) * 1000;
    cache.set(key, { accessToken, expiresAt, renewAt: Math.min(expiresAt, Date.now() + CACHE_MS) });
    return accessToken;
  }

  return async (token, { address, trail }) => {
    if (ours.has(token)) return token;
    if (!isForeign(token)) {
      ours.set(token, true);
      return token;
    }
    const key = hash("sha256", token, "base64");
    const cached = cache.get(key);
    if (cached && cached.renewAt > Date.now()) return cached.accessToken;
    // Requests with one token share one exchange, so it runs outside the deadline of any of them.
    const exchanging =
      pending.get(key) ??
      runInContext(backgroundContext(trail), () => exchange(key, token, address)).finally(() =>
        pending.delete(key),
      );
    pending.set(key, exchanging);
    return exchanging;
  };
}

/** Only decides who verifies the token. What is no JWT goes to our own verifier, which refuses it. */
function isForeign(token: string): boolean {
  try {
    return decodeJwt(token).iss !== TOKEN.issuer;
  } catch {
    return false;
  }
}
