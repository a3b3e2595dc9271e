import { type JsonObject, toJson } from "@bufbuild/protobuf";
import {
  type Saga,
  SagaStatusSchema,
  type StepDefinition,
  StepStatus,
  StepStatusSchema,
} from "@waybill/proto/waybill/saga/v1/saga_pb";
import { GetSagaResponseSchema, SagaService } from "@waybill/proto/waybill/saga/v1/saga_service_pb";
import { table } from "@waybill/stack";
import { type Command, JSON_OPTIONS, nameOf, timeOf } from "../command.ts";
import { findSaga, SERVICE_OPTION } from "./find.ts";
import { conditionOf, stateOf } from "./format.ts";

export const showSaga: Command = {
  usage: "saga ID",
  summary: "A saga's status, data, steps and history",
  options: SERVICE_OPTION,
  async run(invocation, given) {
    const { service, saga: listed } = await findSaga(invocation, given);
    const response = await invocation
      .connect(SagaService, service)
      .getSaga({ name: listed.name, id: listed.id }, invocation.as());
    const { saga = listed, definition, events, data } = response;

    const facts = [
      ["Kind", `${saga.name} in ${service}`],
      ["State", stateOf(saga)],
      [
        "Status",
        [nameOf(SagaStatusSchema, saga.status), conditionOf(saga)].filter(Boolean).join(", "),
      ],
      ["Cancellable", saga.cancellable ? "yes" : "no"],
      ["Trace", saga.traceId || "none"],
      ["Data", data],
    ];
    const history = events.map(({ createTime, type, step, state, sent, actor, detail }) => [
      timeOf(createTime),
      type,
      step,
      state,
      sent.join(", "),
      actor,
      detail,
    ]);
    return {
      json: {
        service,
        ...(toJson(GetSagaResponseSchema, response, JSON_OPTIONS) as JsonObject),
        data: JSON.parse(data || "null"),
      },
      text: [
        table(["Saga", saga.id], facts),
        stepsTable(saga, definition?.steps ?? []),
        table(["Time", "Event", "Step", "State", "Sent", "By", "Detail"], history),
      ].join("\n\n"),
    };
  },
};

/** Every step of the definition, and then any that the saga took under an earlier one. */
function stepsTable(saga: Saga, defined: StepDefinition[]): string {
  const names = new Set([...defined, ...saga.steps].map(({ name }) => name));
  const rows = [...names].map((name) => {
    const step = saga.steps.find((each) => each.name === name);
    if (!step) return [name, "not reached"];
    const { action, undo } = defined.find((each) => each.name === name) ?? {};
    const participant = (step.status === StepStatus.UNDOING ? undo : action)?.participant;
    return [
      name,
      nameOf(StepStatusSchema, step.status) + (step.settled ? " (settled)" : ""),
      step.awaiting && participant ? `${step.awaiting} at ${participant}` : step.awaiting,
      step.resends || "",
      timeOf(step.deadline),
      step.failure,
    ];
  });
  return table(["Step", "Status", "Awaiting", "Resends", "Deadline", "Failure"], rows);
}
