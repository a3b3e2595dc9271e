import { setTimeout as sleep } from "node:timers/promises";
import { passesEveryCheck, type Stack, StartError, withPostgres } from "@waybill/stack";
import { awaitProbes } from "../probe.ts";
import { RECOVERY_LIMIT_MS } from "../topology.ts";
import type { HaScene } from "./faults/fault.ts";
import { GOOD_CARD } from "./shop.ts";

const POLL_MS = 250;

/**
 * Resolves when the system has recovered from a fault that was lifted just now. One new checkout would
 * be too little to ask, since it can get through on a healthy replica while others still wait.
 */
export async function untilRecovered(scene: HaScene): Promise<void> {
  const { stack, shop, signal } = scene;
  const earlier = shop.attempts.slice();
  const missing = await awaitProbes(scene);
  if (missing) throw gaveUp(missing);

  await waitUntil(
    "every earlier order has its answer",
    async () => earlier.every(({ answer }) => answer),
    signal,
  );
  const ids = new Set(
    earlier.map(({ plan, answer }) =>
      plan.body.paymentMethod === GOOD_CARD ? answer?.orderId : undefined,
    ),
  );
  await waitUntil(
    "no earlier order with a good card is PENDING",
    async () => ids.isDisjointFrom(await ordersIn(stack, ["PENDING"])),
    signal,
  );
  await Promise.all(
    stack.replicas.map(({ label, opsPort }) =>
      waitUntil(`${label} passes its readiness checks`, () => passesEveryCheck(opsPort), signal),
    ),
  );
}

/** The ids of the orders that are now in one of these states. */
export async function ordersIn(stack: Stack, states: string[]): Promise<Set<string>> {
  const { rows } = await withPostgres(stack.info().databases.order ?? "", (client) =>
    client.query<{ id: string }>("select id from orders where state = any($1)", [states]),
  );
  return new Set(rows.map(({ id }) => id));
}

/** Polls until `holds`. A server that is still coming back may fail it, which counts as "not yet". */
export async function waitUntil(
  claim: string,
  holds: () => Promise<boolean>,
  signal: AbortSignal,
): Promise<void> {
  let failure: unknown;
  for (const limit = Date.now() + RECOVERY_LIMIT_MS; Date.now() < limit; ) {
    try {
      if (await holds()) return;
      failure = undefined;
    } catch (error) {
      failure = error;
    }
    await sleep(POLL_MS, undefined, { signal });
  }
  throw gaveUp(failure ? `${claim} (${failure})` : claim);
}

function gaveUp(claim: string): Error {
  return new StartError(
    `The system did not recover. After ${RECOVERY_LIMIT_MS / 1000} s it is still not true that ${claim}.`,
    "Run the same seed with --keep, and read the logs there.",
  );
}
