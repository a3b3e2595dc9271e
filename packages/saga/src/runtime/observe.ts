import type { Executor } from "@waybill/database";
import { counter, durationHistogram, log, observe } from "@waybill/telemetry";
import { conditionOf, hasEnded } from "../saga.ts";
import { countOpenSagas } from "./queries.ts";
import type { HistoryEntry, StoredSaga } from "./store.ts";

const started = counter("saga.started", "Sagas that were started");
const ended = counter("saga.ended", "Sagas that completed or were undone, by outcome");
const duration = durationHistogram("saga.duration", "From a saga's start until it first ends");

export function reportChange({
  saga,
  before,
  entry,
}: {
  saga: StoredSaga<unknown>;
  before: StoredSaga<unknown> | undefined;
  entry: HistoryEntry;
}): void {
  const { name, id: sagaId, status, reason } = saga;
  const { type, step, detail, actor } = entry;
  if (!before) started.add(1, { saga: name });
  if (type === "STEP_SETTLED") log.warn({ saga: name, sagaId, step, by: actor }, "step settled");
  if (conditionOf(saga) === "FLAGGED" && (!before || conditionOf(before) !== "FLAGGED"))
    log.warn({ saga: name, sagaId, step, cause: detail }, "saga needs an operator");
  if (!hasEnded(saga) || status === before?.status) return;

  const labels = { saga: name, outcome: reason ?? status };
  ended.add(1, labels);
  // One that is cancelled may have completed long ago.
  if (reason !== "REQUESTED")
    duration.record((Number(saga.updatedAt) - Number(saga.createdAt)) / 1000, labels);
}

/** These are about the whole service, so each replica reports the same: take their maximum, not their sum. */
export function observeSagas(db: Executor, names: string[]): void {
  // From zero, so that Prometheus sees the first of each as a rise.
  for (const saga of names) {
    started.add(0, { saga });
    for (const outcome of ["COMPLETED", "TIMED_OUT", "REQUESTED"]) ended.add(0, { saga, outcome });
  }
  observe(
    {
      "saga.open": { description: "Sagas that have not ended" },
      "saga.waiting": { description: "Sagas that wait for a person or an outside event" },
      "saga.stuck": { description: "Sagas that are flagged, or had to send a command again" },
    },
    async (report) => {
      for (const saga of names) {
        const { WORKING, WAITING, RESENDING, FLAGGED } = await countOpenSagas(db, saga);
        report["saga.open"](WORKING + WAITING + RESENDING + FLAGGED, { saga });
        report["saga.waiting"](WAITING, { saga });
        report["saga.stuck"](FLAGGED, { saga, kind: "flagged" });
        report["saga.stuck"](RESENDING, { saga, kind: "resending" });
      }
    },
  );
}
