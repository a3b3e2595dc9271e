import { type Saga, StepStatus } from "@waybill/proto/waybill/saga/v1/saga_pb";
import { SagaService } from "@waybill/proto/waybill/saga/v1/saga_service_pb";
import { type Client, invalid, RpcError } from "@waybill/rpc";
import { printable } from "@waybill/stack";
import type { Command, Invocation, Output } from "../command.ts";
import { type Found, findSaga, SERVICE_OPTION } from "./find.ts";
import { sagaJson, shortId } from "./format.ts";

export const retrySaga: Command = {
  usage: "retry ID",
  summary: "Clears a saga's flag, and sends its unanswered commands again",
  options: SERVICE_OPTION,
  run: async (invocation, id) => retry(invocation, await findSaga(invocation, id)),
};

export function retry(invocation: Invocation, found: Found): Promise<Output> {
  return act(invocation, found, {
    call: (sagas, target) => sagas.retrySaga(target, invocation.as()),
    say: () => "Sent again.",
  });
}

export const cancelSaga: Command = {
  usage: "cancel ID",
  summary: "Undoes a saga, if its definition allows that",
  options: { reason: "Why, for the history", ...SERVICE_OPTION },
  async run(invocation, id) {
    const { reason } = invocation.options;
    return act(invocation, await findSaga(invocation, id), {
      call: (sagas, target) => sagas.cancelSaga({ ...target, reason }, invocation.as()),
      say: ({ name, state }) => `Cancelled. The ${name} saga is ${state}.`,
    });
  },
};

export const settleStep: Command = {
  usage: "settle ID STEP",
  summary: "Goes on as if the step, or its undo, had succeeded. The participant is not told",
  options: {
    reason: "How it was settled, for the history. Required",
    reply: "The step's reply as JSON, if later steps use its data",
    ...SERVICE_OPTION,
  },
  async run(invocation, id, step) {
    const { reason, reply } = invocation.options;
    if (!reason?.trim()) {
      const message =
        'is required. Say how the step was settled, as in --reason "Paid by transfer".';
      throw invalid([{ field: "--reason", message }]);
    }
    const found = await findSaga(invocation, id);
    const expectedStatus = found.saga.steps.find(({ name }) => name === step)?.status;
    return act(invocation, found, {
      call: (sagas, target) =>
        sagas.settleStep({ ...target, step, reason, reply, expectedStatus }, invocation.as()),
      say({ name, state, steps }) {
        const { status, settled } = steps.find((each) => each.name === step) ?? {};
        const what = settled && status === StepStatus.UNDONE ? `the undo of ${step}` : step;
        return `Settled ${what}. The ${name} saga is ${state}.`;
      },
    });
  },
};

interface Act {
  call(
    sagas: Client<typeof SagaService>,
    target: { name: string; id: string },
  ): Promise<{ saga?: Saga }>;
  /** What happened, given the saga afterwards. */
  say(saga: Saga): string;
}

async function act(invocation: Invocation, found: Found, { call, say }: Act): Promise<Output> {
  const { service } = found;
  const { name, id } = found.saga;
  const show = `\`ops saga ${shortId(id)}\``;
  const sagas = invocation.connect(SagaService, service);
  const { saga = found.saga } = await call(sagas, { name, id }).catch((error: RpcError) => {
    if (error.code === "INVALID_ARGUMENT") throw error;
    throw new RpcError(error.code, error.reason, `${error.message} ${show} shows where it stands.`);
  });
  return {
    json: { saga: sagaJson({ service, saga }) },
    text: printable(`${say(saga)} Follow it with ${show}.`),
  };
}
