import { type DescMessage, fromBinary, type Message, toBinary } from "@bufbuild/protobuf";
import type { AnyTransaction, Executor } from "@waybill/database";
import { batchedWrite, latestBy, upsertStatement } from "@waybill/database/batch";
import { sql } from "kysely";
import { nameOf } from "../messages.ts";
import type { Participant, Participation, Phase } from "../participant.ts";
import { isInEffect } from "../participation.ts";

interface Row {
  sagaId: string;
  phase: Phase;
  round: number;
  replyType: string | null;
  reply: Uint8Array | null;
  request: Uint8Array | null;
  heldUndo: Uint8Array | null;
}

const CHANGING = [
  "phase",
  "round",
  "replyType",
  "reply",
  "request",
  "heldUndo",
  "inEffect",
] as const;

/** By saga id. */
export async function readParticipations<State, Request extends Message>(
  db: Executor,
  participant: Participant<State, Request>,
  ids: string[],
  { lock }: { lock: boolean },
): Promise<Map<string, Participation>> {
  const { rows } = await sql<Row>`
    select saga_id, phase, round, reply_type, reply, request, held_undo from saga_participations
    where participant = ${participant.name} and saga_id = any(${ids})
    order by saga_id ${sql.raw(lock ? "for no key update" : "")}`.execute(db);

  const decode = (schema: DescMessage | undefined, bytes: Uint8Array | null) =>
    schema && bytes ? fromBinary(schema, bytes) : undefined;
  return new Map(
    rows.map(({ sagaId, phase, round, replyType, reply, request, heldUndo }) => [
      sagaId,
      {
        phase,
        round,
        reply: replyType === null ? undefined : decode(replySchema(participant, replyType), reply),
        request: decode(participant.action.command, request),
        heldUndo: decode(participant.undo?.command, heldUndo),
      },
    ]),
  );
}

const saveRow = batchedWrite<Row & { participant: string; action: string; inEffect: boolean }>(
  (versions) =>
    upsertStatement(
      "sagaParticipations",
      latestBy(versions, ({ participant, sagaId }) => `${participant} ${sagaId}`),
      { key: ["sagaId", "participant"], update: CHANGING },
    ),
);

export function saveParticipations<State, Request extends Message>(
  tx: AnyTransaction,
  participant: Participant<State, Request>,
  participations: [sagaId: string, Participation][],
): void {
  const encode = (schema: DescMessage | undefined, message: Message | undefined) =>
    schema && message ? toBinary(schema, message) : null;
  for (const [sagaId, participation] of participations) {
    const { phase, round = 1, reply, request, heldUndo } = participation;
    saveRow(tx, {
      participant: participant.name,
      sagaId,
      phase,
      round,
      replyType: reply?.$typeName ?? null,
      reply: encode(reply && replySchema(participant, reply.$typeName), reply),
      request: encode(participant.action.command, request),
      heldUndo: encode(participant.undo?.command, heldUndo),
      action: nameOf(participant.action.command),
      inEffect: isInEffect(participant, participation),
    });
  }
}

function replySchema<State, Request extends Message>(
  { name, replies }: Participant<State, Request>,
  type: string,
): DescMessage {
  const found = replies.get(type);
  if (found) return found.schema;
  throw new Error(`"${name}" once answered with ${type}, and no longer declares that reply.`);
}
