import type { Saga, SagaStep } from "@waybill/proto/waybill/saga/v1/saga_pb";
import type { VNode } from "preact";
import { keyed, sagas } from "../api.ts";
import { ConfirmButton } from "../confirm.tsx";
import { words } from "../format.ts";
import { ActionButton, Note } from "../parts.tsx";
import { canRetry, isInUndo, isOpen } from "./progress.ts";

export interface Target {
  service: string;
  name: string;
  id: string;
}

interface Acting {
  target: Target;
  onChange(): void;
}

const MAX_REASON_LENGTH = 500;

export function Actions({ saga, target, onChange }: Acting & { saga: Saga }): VNode {
  const open = saga.steps.filter(isOpen);
  return (
    <section class="card stack" aria-labelledby="actions">
      <h2 id="actions">Actions</h2>
      {canRetry(saga) && (
        <ActionButton act={() => sagas.retrySaga(target, keyed()).then(onChange)}>
          Retry
        </ActionButton>
      )}
      {open.map((step) => (
        // With the status in its key, a dialog about a step goes away if that step's undo begins.
        <Settle
          key={`${step.name} ${step.status}`}
          step={step}
          target={target}
          onChange={onChange}
        />
      ))}
      {saga.cancellable && (
        <ConfirmButton
          title="Cancel the saga"
          confirm="Undo its steps"
          act={(field, once) =>
            sagas.cancelSaga({ ...target, reason: field("reason") }, once).then(onChange)
          }
        >
          <p>Each step that may have happened is undone. This cannot be taken back.</p>
          <label>
            Reason, if you want one in the history
            <input name="reason" maxLength={MAX_REASON_LENGTH} />
          </label>
        </ConfirmButton>
      )}
      {open.length === 0 && !saga.cancellable && <Note>It has ended, and cannot be changed.</Note>}
    </section>
  );
}

function Settle({ step, target, onChange }: Acting & { step: SagaStep }): VNode {
  const inUndo = isInUndo(step);
  return (
    <ConfirmButton
      title={`Settle ${inUndo ? "the undo of " : ""}“${words(step.name)}”`}
      confirm="Mark as settled"
      act={(field, once) => {
        const request = {
          ...target,
          step: step.name,
          expectedStatus: step.status,
          reason: field("reason"),
          reply: field("reply"),
        };
        return sagas.settleStep(request, once).then(onChange);
      }}
    >
      <p>
        The saga goes on as if this had succeeded. No participant is told, so do it only once the
        work has been done some other way.
      </p>
      <label>
        How it was settled
        <input name="reason" required maxLength={MAX_REASON_LENGTH} />
      </label>
      {!inUndo && (
        <label>
          The reply as JSON, if later steps use its data
          <input name="reply" spellcheck={false} autocapitalize="off" />
        </label>
      )}
    </ConfirmButton>
  );
}
