import { currentContext, runInContext } from "@waybill/context";
import { log } from "@waybill/telemetry";
import type { Executor } from "../database.ts";
import { type AnyTransaction, STATE } from "./state.ts";

const listeners = new WeakMap<Executor, Map<string, Set<() => void>>>();

/** For logs and metrics, which must not tell of what was rolled back. A crash may lose the report. */
export function afterCommit(tx: AnyTransaction, report: () => void): void {
  const context = currentContext();
  tx[STATE].afterwards.push(() => guarded(() => runInContext(context, report)));
}

/** Calls this process's `onCommit` listeners for `name`, if the transaction commits. */
export function notifyOnCommit(tx: AnyTransaction, name: string): void {
  tx[STATE].announcements.push(name);
}

/** Listens until the result is disposed of. */
export function onCommit(db: Executor, name: string, listener: () => void): Disposable {
  const byName = listeners.get(db) ?? new Map<string, Set<() => void>>();
  const same = byName.get(name) ?? new Set();
  listeners.set(db, byName.set(name, same.add(listener)));
  return {
    [Symbol.dispose]() {
      if (same.delete(listener) && same.size === 0) byName.delete(name);
    },
  };
}

export function announce(db: Executor, names: string[]): void {
  for (const name of new Set(names)) listeners.get(db)?.get(name)?.forEach(guarded);
}

/** A caller would take a failure for a rollback, and do the work again. */
function guarded(report: () => void): void {
  try {
    report();
  } catch (error) {
    log.error({ err: error }, "a report after a commit failed");
  }
}
