export { defineSaga, type SagaDefinition } from "./definition.ts";
export { describeSaga } from "./describe.ts";
export { defineParticipant, handle, type Participant, type Participation } from "./participant.ts";
export type { Change, Orchestrator } from "./runtime/orchestrator.ts";
export type { ParticipantOptions } from "./runtime/participate.ts";
export type { HistoryEntry, StoredSaga } from "./runtime/store.ts";
/** @public */
export { tableState } from "./runtime/table-state.ts";
export type { Saga } from "./saga.ts";
/** @public */
export { command, POINT_OF_NO_RETURN, parallel, step, waitFor } from "./steps.ts";
