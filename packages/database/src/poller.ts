import { backgroundContext, runInContext, untilAborted } from "@waybill/context";
import type { Executor } from "./database.ts";
import { onCommit } from "./transaction/hooks.ts";

/** Waits for the next reading of these keys, and gives it. A key with no row is absent from it. */
export type Poller<Value> = (
  keys: Iterable<string>,
  signal: AbortSignal,
) => Promise<ReadonlyMap<string, Value>>;

const INTERVAL_MS = 250;
/** The least time between readings, so that a busy service does not read without pause. */
const PAUSE_MS = 20;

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
        asked: { keys: string[]; signal: AbortSignal }[];
        reading: PromiseWithResolvers<ReadonlyMap<string, Value>>;
        timer: NodeJS.Timeout;
        early: boolean;
      }
    | undefined;
  let [announced, readAt] = [false, -Infinity];

  function poll(): void {
    const round = next;
    [next, announced, readAt] = [undefined, false, performance.now()];
    const waiting = round?.asked.filter(({ signal }) => !signal.aborted) ?? [];
    if (waiting.length === 0) return;
    const keys = [...new Set(waiting.flatMap(({ keys }) => keys))];
    // The reading is everyone's, so it runs under no one caller's deadline.
    round?.reading.resolve(runInContext(backgroundContext(), () => read(keys)));
  }

  function hurry(): void {
    if (!next || next.early) return;
    clearTimeout(next.timer);
    const waitMs = Math.max(readAt + PAUSE_MS - performance.now(), 0);
    Object.assign(next, { timer: setTimeout(poll, waitMs), early: true });
  }

  onCommit(db, announcement, () => {
    announced = true;
    hurry();
  });

  return (keys, signal) => {
    next ??= {
      asked: [],
      reading: Promise.withResolvers(),
      timer: setTimeout(poll, INTERVAL_MS),
      early: false,
    };
    next.asked.push({ keys: [...keys], signal });
    if (announced) hurry();
    return untilAborted(next.reading.promise, signal);
  };
}

export interface Watch extends Disposable {
  /** Resolves once the row may have a later version than this, or is gone. */
  waitBeyond(version: number, signal: AbortSignal): Promise<void>;
}

/**
 * For streams that each follow one row with a version number. Open the watch before the first read.
 * ``notifyOnCommit(tx, `${announcement} ${key}`)`` wakes it at once, and polling finds other replicas' changes.
 */
export function createWatcher(
  db: Executor,
  announcement: string,
  readVersions: (keys: string[]) => Promise<ReadonlyMap<string, number>>,
): (key: string) => Watch {
  const poll = createPoller(db, announcement, readVersions);
  return (key) => {
    let changed = false;
    let wake = (): void => {};
    const listening = onCommit(db, `${announcement} ${key}`, () => {
      changed = true;
      wake();
    });
    return {
      async waitBeyond(version, signal) {
        while (!changed) {
          await new Promise<void>((resolve, reject) => {
            wake = resolve;
            poll([key], signal).then((versions) => {
              changed ||= (versions.get(key) ?? Infinity) > version;
              resolve();
            }, reject);
          });
        }
        changed = false;
      },
      [Symbol.dispose]: listening[Symbol.dispose],
    };
  };
}
