import { fromBinary, type JsonObject, type JsonValue, toJson } from "@bufbuild/protobuf";
import { registry } from "@waybill/proto";
import {
  type DeadLetter,
  DeadLetterSchema,
  MessagingService,
} from "@waybill/proto/waybill/messaging/v1/messaging_service_pb";
import { RpcError } from "@waybill/rpc";
import { table } from "@waybill/stack";
import { allPages, askEach, type Command, JSON_OPTIONS, timeOf } from "../command.ts";
import type { Session } from "../session.ts";

interface Found {
  service: string;
  letter: DeadLetter;
}

const list: Command = {
  usage: "dead-letters list",
  summary: "Every service's dead letters",
  async run(session) {
    const { answers, problems } = await askEach(session, async (service) => {
      const client = session.connect(MessagingService, service);
      const pages = await allPages((page) => client.listDeadLetters(page, session.as()));
      return pages.flatMap(({ deadLetters }) => deadLetters.map((letter) => ({ service, letter })));
    });
    const found = answers.flat();
    const rows = found.map(({ service, letter }) => [
      letter.id,
      service,
      timeOf(letter.createTime),
      letter.type,
      letter.key,
      letter.cause.slice(0, 80),
    ]);
    return {
      problems,
      json: { deadLetters: found.map(letterJson) },
      text:
        rows.length > 0
          ? table(["Id", "Service", "Time", "Type", "Key", "Cause"], rows)
          : "No dead letters.",
    };
  },
};

const show: Command = {
  usage: "dead-letters show ID",
  summary: "One of them, with its headers and its message",
  async run(session, id) {
    const found = await find(session, id);
    const { topic, partition, offset, key, cause, headers, payload, createTime } = found.letter;
    const message = decode(found.letter);
    const rows = [
      ["Service", found.service],
      ["Time", timeOf(createTime)],
      ["From", `${topic}, partition ${partition}, offset ${offset}`],
      ["Key", key],
      ["Cause", cause],
      ...Object.entries(headers),
      message === null
        ? ["Payload", `${Buffer.from(payload).toString("base64")} (base64)`]
        : ["Message", JSON.stringify(message)],
    ];
    return { json: { ...letterJson(found), message }, text: table(["Dead letter", id], rows) };
  },
};

const replay: Command = {
  usage: "dead-letters replay ID",
  summary: "Handles it now. If it fails again it is kept",
  async run(session, id) {
    const { service } = await find(session, id);
    await session.connect(MessagingService, service).replayDeadLetter({ id }, session.as());
    return { json: { id, service, replayed: true }, text: `Replayed in ${service}.` };
  },
};

const discard: Command = {
  usage: "dead-letters discard ID",
  summary: "Removes it for good, unhandled",
  async run(session, id) {
    const { service } = await find(session, id);
    await session.connect(MessagingService, service).discardDeadLetter({ id }, session.as());
    return { json: { id, service, discarded: true }, text: `Discarded from ${service}.` };
  },
};

/** Ids are unique across services, so the operator need not say whose it is. */
async function find(session: Session, id: string): Promise<Found> {
  const { answers, problems } = await askEach(session, async (service) => {
    const { deadLetter } = await session
      .connect(MessagingService, service)
      .getDeadLetter({ id }, session.as())
      .catch((error: RpcError) =>
        error.code === "NOT_FOUND" ? { deadLetter: undefined } : Promise.reject(error),
      );
    return deadLetter && { service, letter: deadLetter };
  });
  const found = answers.find(Boolean);
  if (found) return found;
  throw new RpcError(
    "NOT_FOUND",
    "DEAD_LETTER_NOT_FOUND",
    [`Found no dead letter ${id}.`, ...problems].join(" "),
  );
}

function letterJson({ service, letter }: Found): JsonObject {
  return { service, ...(toJson(DeadLetterSchema, letter, JSON_OPTIONS) as JsonObject) };
}

function decode({ type, payload }: DeadLetter): JsonValue {
  const desc = registry.getMessage(type);
  try {
    return desc ? toJson(desc, fromBinary(desc, payload)) : null;
  } catch {
    return null;
  }
}

export const deadLetterCommands = [list, show, replay, discard];
