import type { Participant } from "@waybill/saga";
import { nameOf } from "@waybill/saga/runtime";

type AnyParticipant = Participant<unknown, never>;

/** Commands go by the names that a history shows. */
export interface ParticipantOutline {
  action: string;
  confirm: string | undefined;
  /** It writes nothing to saga_participations. */
  hasOwnRecords: boolean;
}

export function describeParticipants(exports: Record<string, unknown>): ParticipantOutline[] {
  return Object.values(exports)
    .filter(isParticipant)
    .map(({ action, confirm, records }) => ({
      action: nameOf(action.command),
      confirm: confirm && nameOf(confirm.command),
      hasOwnRecords: records !== undefined,
    }));
}

function isParticipant(value: unknown): value is AnyParticipant {
  const { action, handlers } = (value ?? {}) as Partial<AnyParticipant>;
  return Array.isArray(handlers) && action?.command !== undefined;
}
