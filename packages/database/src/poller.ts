import { backgroundContext, runInContext, untilAborted } from "@waybill/context";
import type { Executor } from "./database.ts";
import { onCommit } from "./transaction.ts";

/** Waits for the next reading of these keys, and gives it. A key with no row is absent from it. */
export type Poller<Value> = (
  keys: Iterable<string>,
  signal: AbortSignal,
) => Promise<ReadonlyMap<string, Value>>;

const INTERVAL_MS = 250;
/** How soon after an announced commit to read. It also keeps a busy service from reading without pause. */
const EARLY_MS = 20;

/**
 * Lets any number of streams follow rows with one query between them. It reads the database, so it
 * sees every replica's changes, and it reads early when this replica announces one. NOTIFY would do
 * the same, but it serializes commits and fails behind PgBouncer.
 */
export function createPoller<Value>(
  db: Executor,
  announcement: string,
  read: (keys: string[]) => Promise<ReadonlyMap<string, Value>>,
): Poller<Value> {
  let next:
    | {
        keys: Set<string>;
        reading: PromiseWithResolvers<ReadonlyMap<string, Value>>;
        timer: NodeJS.Timeout;
        early: boolean;
      }
    | undefined;
  let announced = false;

  function poll(): void {
    const round = next;
    [next, announced] = [undefined, false];
    // The reading is everyone's, so it runs under no one caller's deadline.
    round?.reading.resolve(runInContext(backgroundContext(), () => read([...round.keys])));
  }

  function hurry(): void {
    if (!next || next.early) return;
    clearTimeout(next.timer);
    Object.assign(next, { timer: setTimeout(poll, EARLY_MS), early: true });
  }

  onCommit(db, announcement, () => {
    announced = true;
    hurry();
  });

  return (keys, signal) => {
    next ??= {
      keys: new Set(),
      reading: Promise.withResolvers(),
      timer: setTimeout(poll, INTERVAL_MS),
      early: false,
    };
    for (const key of keys) next.keys.add(key);
    if (announced) hurry();
    return untilAborted(next.reading.promise, signal);
  };
}
