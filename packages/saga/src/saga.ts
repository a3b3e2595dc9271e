import type { SagaStatus, StepStatus } from "@waybill/proto/waybill/saga/v1/saga_pb";

type Names<Enum> = Exclude<keyof Enum, "UNSPECIFIED">;

type Status = Names<typeof SagaStatus>;

/** One run of a definition. */
export interface Saga<Data> {
  id: string;
  data: Data;
  status: Status;
  /** Why it is undone: "TIMED_OUT", "REQUESTED", or the `reason` of the step that was refused. */
  reason: string | null;
  /** The steps that it has reached, by name. */
  steps: Record<string, StepState>;
  /** Outside events that came before their step, by its name. The payload is protobuf, in base64. */
  earlyReplies: Record<string, { type: string; payload: string }>;
}

export interface StepState {
  status: Names<typeof StepStatus>;
  /** It had an undo when it began. A later definition that lacks one must not drop that silently. */
  undoable?: boolean;
  /** When it times out, in epoch milliseconds. */
  deadline?: number;
  resends?: number;
  /** Counts from 1, and rises with each retry after a failure. */
  round?: number;
  /** Why an operator is needed. */
  failure?: string;
  /** An operator said that it was settled elsewhere. */
  settled?: boolean;
  /** Its participant answered after that all the same. */
  answered?: boolean;
}

export function newSaga<Data>(id: string, data: Data): Saga<Data> {
  return { id, data, status: "RUNNING", reason: null, steps: {}, earlyReplies: {} };
}

export function hasEnded({ status }: Pick<Saga<unknown>, "status">): boolean {
  return status === "COMPLETED" || status === "UNDONE";
}

/** Whether the step, or its undo, waits for an answer. */
export function isOpen({ status }: StepState): boolean {
  return status === "SENT" || status === "WAITING" || status === "UNDOING";
}

/** When the first of its steps times out. */
export function deadlineOf({ steps }: Pick<Saga<unknown>, "steps">): Date | null {
  const first = Math.min(...Object.values(steps).map(({ deadline }) => deadline ?? Infinity));
  return first === Infinity ? null : new Date(first);
}

export type Condition = "WORKING" | "WAITING" | "RESENDING" | "FLAGGED";

/** How a saga is doing. Null once it has ended. */
export function conditionOf({ steps }: Pick<Saga<unknown>, "steps">): Condition | null {
  const open = Object.values(steps).filter(isOpen);
  if (open.length === 0) return null;
  if (open.some(({ failure }) => failure !== undefined)) return "FLAGGED";
  if (open.some(({ resends }) => resends)) return "RESENDING";
  return open.every(({ status }) => status === "WAITING") ? "WAITING" : "WORKING";
}
