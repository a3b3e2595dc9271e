import { backgroundContext, currentContext, runInContext, untilAborted } from "@waybill/context";
import { RpcError } from "@waybill/rpc";
import { describeError, log } from "@waybill/telemetry";

/** Throws unless the caller has room for more work. Dispose of its slot once that is written, or has failed. */
export type ReserveSlot = (callerId: string) => Promise<Disposable>;

export interface BacklogLimitOptions {
  /** What the work is called in errors and logs, in the plural: "imports". */
  name: string;
  /** The reason of the 503 for a full backlog. The gateway helps to shed load if it ends as "IMPORTS_BUSY" does. */
  reason: string;
  limit(): number;
  /** How much unfinished work each caller has, on all replicas. It need count no more than `upTo` in all. */
  countBacklog(upTo: number): Promise<Map<string, number>>;
}

const RECOUNT_MS = 100;
/** A count this old is no ground for a refusal. */
const STALE_MS = 1000;
/** For this long after asking, a caller counts as wanting a share, though its work may be done. */
const ACTIVE_MS = 10_000;
const RETRY_AFTER_MS = 3000;
const WARN_EVERY_MS = 10_000;

/**
 * Load shedding by backlog. Taking work on is cheaper than seeing it through, so under overload a backlog would grow until all of
 * it timed out. This turns the excess away instead, while it is still cheap to. The count is every
 * replica's and is a moment old, so together they may pass the limit by what they take meanwhile.
 *
 * A caller who is alone may fill the backlog. In company none may take over half, and once it is full,
 * none more than an equal share. What a caller holds beyond that share does not keep the others out.
 */
export function createBacklogLimit({
  name,
  reason,
  limit,
  countBacklog,
}: BacklogLimitOptions): ReserveSlot {
  let counted = new Map<string, number>();
  /** Slots given out here that the count may not include. */
  const slots = new Set<{ callerId: string; written: boolean }>();
  /** The two latest callers, which is enough to tell whether anyone has company. */
  let recent: { callerId: string; at: number }[] = [];
  let [countedInAll, countedAt, warnedAt] = [0, -Infinity, -Infinity];
  let counting: Promise<void> | undefined;
  let countFailure: string | undefined;

  async function recount(): Promise<void> {
    const written = [...slots].filter((slot) => slot.written);
    try {
      counted = await countBacklog(2 * limit());
      countedInAll = sum(counted.values());
      for (const slot of written) slots.delete(slot);
      countFailure = undefined;
    } catch (error) {
      // The last count stands. If the database is away, the work's own write says so.
      countFailure = describeError(error);
    }
    [countedAt, counting] = [performance.now(), undefined];
  }

  function judge(callerId: string): "room" | "over its share" | "full" {
    const [most, inAll] = [limit(), countedInAll + slots.size];
    if (inAll < most / 2) return "room";
    const held = new Map(counted);
    const add = (id: string, count: number): unknown => held.set(id, (held.get(id) ?? 0) + count);
    for (const slot of slots) add(slot.callerId, 1);
    for (const each of recent) if (performance.now() - each.at < ACTIVE_MS) add(each.callerId, 0);
    add(callerId, 0);

    const [own, share] = [held.get(callerId) ?? 0, Math.ceil(most / held.size)];
    if (held.size > 1 && (own >= most / 2 || (inAll >= most && own > share)))
      return "over its share";
    if (inAll < most) return "room";
    const withinShares = sum(held.values().map((count) => Math.min(count, share)));
    return own < share && withinShares < most && inAll < 2 * most ? "room" : "full";
  }

  function refuse(callerId: string, verdict: "over its share" | "full"): never {
    if (performance.now() - warnedAt > WARN_EVERY_MS) {
      warnedAt = performance.now();
      const from = verdict === "full" ? {} : { callerId };
      const placing = [...slots].filter(({ written }) => !written).length;
      const backlog = countedInAll + slots.size - placing;
      log.warn({ backlog, placing, countFailure, ...from }, `refusing ${name}`);
    }
    const details = { retryAfterMs: RETRY_AFTER_MS };
    throw verdict === "full"
      ? new RpcError(
          "UNAVAILABLE",
          reason,
          `Too many ${name} are under way. Try again shortly.`,
          details,
        )
      : new RpcError(
          "RESOURCE_EXHAUSTED",
          "TOO_MANY_UNDER_WAY",
          `You have too many ${name} under way. Try again when some have ended.`,
          details,
        );
  }

  return async (callerId) => {
    const other = recent.find((each) => each.callerId !== callerId);
    recent = [{ callerId, at: performance.now() }, ...(other ? [other] : [])];
    const ageMs = performance.now() - countedAt;
    if (ageMs > RECOUNT_MS) counting ??= runInContext(backgroundContext(), recount);
    if (counting && ageMs > STALE_MS && judge(callerId) !== "room")
      await untilAborted(counting, currentContext().signal);
    const verdict = judge(callerId);
    if (verdict !== "room") refuse(callerId, verdict);
    const slot = { callerId, written: false };
    slots.add(slot);
    return {
      [Symbol.dispose]() {
        slot.written = true;
      },
    };
  };
}

function sum(counts: IteratorObject<number>): number {
  return counts.reduce((total, count) => total + count, 0);
}
