import { type JsonObject, toJson } from "@bufbuild/protobuf";
import {
  GetBacklogResponseSchema,
  MessagingService,
} from "@waybill/proto/waybill/messaging/v1/messaging_service_pb";
import { printable, table } from "@waybill/stack";
import { askEach, type Command, JSON_OPTIONS } from "../command.ts";

export const backlog: Command = {
  usage: "backlog",
  summary:
    "Each service's outbox size and age, consumer lag, jobs, dead letters and parked messages",
  async run(session) {
    const { answers, problems } = await askEach(session, async (service) => ({
      service,
      found: await session.connect(MessagingService, service).getBacklog({}, session.as()),
    }));
    const rows = answers.map(({ service, found }) => [
      service,
      found.outboxMessages,
      Math.round(found.outboxAgeSeconds),
      found.consumerLag ?? "unknown",
      found.consumerHealthy ? "ok" : "not in its group",
      found.jobs,
      found.deadLetters,
      found.parkedMessages,
    ]);
    const services = answers.map(({ service, found }) => ({
      service,
      ...(toJson(GetBacklogResponseSchema, found, JSON_OPTIONS) as JsonObject),
    }));
    const refusals = answers
      .filter(({ found }) => found.outboxError)
      .map(({ service, found }) => printable(`${service} cannot send to ${found.outboxError}`));
    return {
      problems,
      json: { services },
      text: [
        table(
          ["Service", "Outbox", "Oldest (s)", "Lag", "Consumer", "Jobs", "Dead letters", "Parked"],
          rows,
        ),
        ...refusals,
      ].join("\n"),
    };
  },
};
