import {
  type Saga,
  SagaCondition,
  SagaConditionSchema,
  SagaStatus,
} from "@waybill/proto/waybill/saga/v1/saga_pb";
import type { VNode } from "preact";
import { label, words } from "../format.ts";
import { Badge, type Tone } from "../parts.tsx";

const TONES: Partial<Record<SagaStatus, Tone>> = {
  [SagaStatus.COMPLETED]: "good",
  [SagaStatus.UNDONE]: "plain",
};

export function isStuck({ condition }: Saga): boolean {
  return condition === SagaCondition.FLAGGED || condition === SagaCondition.RESENDING;
}

export function SagaBadges({ saga }: { saga: Saga }): VNode {
  const { status, state, condition } = saga;
  return (
    <>
      <Badge tone={TONES[status] ?? "waiting"}>{words(state)}</Badge>
      {isStuck(saga) && <Badge tone="bad">{label(SagaConditionSchema, condition)}</Badge>}
      {condition === SagaCondition.WAITING && <Badge tone="plain">Waiting</Badge>}
    </>
  );
}
