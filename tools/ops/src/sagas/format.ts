import { type JsonObject, toJson } from "@bufbuild/protobuf";
import {
  type Saga,
  SagaConditionSchema,
  SagaSchema,
  type SagaStep,
  StepStatus,
} from "@waybill/proto/waybill/saga/v1/saga_pb";
import { JSON_OPTIONS, nameOf } from "../command.ts";
import type { Found } from "./find.ts";

/** An id begins with its time, so it is the end that tells two apart. */
export function shortId(id: string): string {
  return id.slice(-8);
}

export function stateOf({ state, reason }: Saga): string {
  return reason ? `${state} (${reason})` : state;
}

/** Empty once the saga has ended. */
export function conditionOf({ condition }: Saga): string {
  return condition ? nameOf(SagaConditionSchema, condition) : "";
}

export function sagaJson({ service, saga }: Found): JsonObject {
  return { service, ...(toJson(SagaSchema, saga, JSON_OPTIONS) as JsonObject) };
}

const OPEN: StepStatus[] = [StepStatus.SENT, StepStatus.WAITING, StepStatus.UNDOING];

/** The steps that wait for an answer, to their command or to their undo. */
export function openSteps({ steps }: Saga): SagaStep[] {
  return steps.filter(({ status }) => OPEN.includes(status));
}
