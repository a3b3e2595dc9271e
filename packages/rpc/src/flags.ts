import { type Caller, type Trail, withFlags } from "@waybill/context";
import type { Verifier } from "./access.ts";
import type { Headers } from "./call-context.ts";

/** Decides the product flags for a request that has just entered the system. */
export type DecideFlags = (caller: Caller | undefined) => Promise<string | undefined>;

/**
 * A service that forwards a user's token looks like that user. So it sends its own token in this
 * header, to vouch for the flags that it passes on.
 */
export const VOUCHER = "x-service-token";

/** Takes the flags that a service vouches for, and decides them anew for anyone else. */
export async function addFlags(
  trail: Trail,
  header: Headers,
  caller: Caller | undefined,
  { verify, decideFlags }: { verify: Verifier; decideFlags?: DecideFlags },
): Promise<Trail> {
  const voucher = header(VOUCHER);
  const sender = voucher ? await verify(voucher).catch(() => undefined) : caller;
  return withFlags(
    trail,
    sender?.kind === "service" ? header("x-flags") : await decideFlags?.(caller),
  );
}
