import { create } from "@bufbuild/protobuf";
import { timestampFromDate, timestampFromMs } from "@bufbuild/protobuf/wkt";
import {
  SagaCondition,
  type SagaEvent,
  SagaEventSchema,
  type Saga as SagaMessage,
  SagaSchema,
  SagaStatus,
  StepStatus,
} from "@waybill/proto/waybill/saga/v1/saga_pb";
import { idsOf, isSampled } from "@waybill/telemetry";
import type { SagaDefinition } from "../definition.ts";
import { awaitedBy, isCancellable, listSteps } from "../interpreter.ts";
import { conditionOf } from "../saga.ts";
import type { HistoryEntry, StoredSaga } from "./store.ts";

export function sagaView<Data>(
  definition: SagaDefinition<Data>,
  saga: StoredSaga<Data>,
): SagaMessage {
  return create(SagaSchema, {
    name: saga.name,
    id: saga.id,
    status: SagaStatus[saga.status],
    state: saga.state,
    reason: saga.reason ?? "",
    condition: SagaCondition[conditionOf(saga) ?? "UNSPECIFIED"],
    steps: listSteps(definition, saga).map(([name, state]) => ({
      name,
      status: StepStatus[state.status],
      awaiting: awaitedBy(definition, name, state),
      deadline: state.deadline === undefined ? undefined : timestampFromMs(state.deadline),
      resends: state.resends,
      failure: state.failure,
      settled: state.settled,
    })),
    cancellable: isCancellable(definition, saga),
    traceId: isSampled(saga.trail) ? idsOf(saga.trail).traceId : "",
    createTime: timestampFromDate(saga.createdAt),
    updateTime: timestampFromDate(saga.updatedAt),
  });
}

export function historyView({ createdAt, ...entry }: HistoryEntry): SagaEvent {
  return create(SagaEventSchema, { ...entry, createTime: timestampFromDate(createdAt) });
}

/** For people, so a bigint is a string of digits, as in protobuf JSON. */
export function dataView(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => {
    if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
    return typeof value === "bigint" ? String(value) : value;
  });
}
