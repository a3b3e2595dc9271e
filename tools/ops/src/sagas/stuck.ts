import type { JsonObject } from "@bufbuild/protobuf";
import type { Saga } from "@waybill/proto/waybill/saga/v1/saga_pb";
import { SagaService } from "@waybill/proto/waybill/saga/v1/saga_service_pb";
import { table } from "@waybill/stack";
import { allPages, askEach, type Command, type Output, timeOf } from "../command.ts";
import type { Session } from "../session.ts";
import type { Found } from "./find.ts";
import { openSteps, sagaJson } from "./format.ts";
import { readSource } from "./source.ts";

/** The stuck sagas of one kind, from a command that knows more about them. */
interface OwnReport {
  covers(found: Found): boolean;
  json: JsonObject[];
  table: string;
}

export const stuckSagas: Command = {
  usage: "stuck",
  summary: "Every service's sagas that are flagged, or had to send a command again",
  run: (session) => reportStuck(session),
};

export async function reportStuck(session: Session, own?: OwnReport): Promise<Output> {
  const { answers, problems, failures } = await askEach(session, async (service) => {
    const client = session.connect(SagaService, service);
    const pages = await allPages((page) =>
      client.listSagas({ ...page, stuck: true }, session.as()),
    );
    return pages.flatMap(({ sagas }) => sagas.map((saga): Found => ({ service, saga })));
  });
  const found = answers.flat().filter((each) => !own?.covers(each));
  const rows = found.map(({ service, saga }) => {
    const { awaiting, resends, nextResendTime = "never", flag } = summarize(saga);
    const steps = awaiting.join(", ");
    return [saga.id, service, saga.name, saga.state, steps, resends, nextResendTime, flag];
  });
  const header = ["Id", "Service", "Saga", "State", "Awaiting", "Resends", "Next resend", "Flag"];
  const tables = [
    ...(own && own.json.length > 0 ? [own.table] : []),
    ...(rows.length > 0 ? [table(header, rows)] : []),
  ];

  // A participant that is down is the usual reason to run this, and hides nothing unless it runs sagas too.
  const defined = failures.length > 0 ? await readSource() : [];
  const incomplete = failures.some(({ service }) =>
    defined.some((each) => each.service === service),
  );
  const none = incomplete ? "No saga is stuck in the services that answered." : "No saga is stuck.";
  const entries = found.map((each) => ({ ...sagaJson(each), ...summarize(each.saga) }));
  return {
    ...(incomplete ? { problems } : { warnings: problems }),
    json: { sagas: [...(own?.json ?? []), ...entries] },
    text: tables.join("\n\n") || none,
  };
}

function summarize(saga: Saga): {
  awaiting: string[];
  resends: number;
  flag: string;
  nextResendTime?: string;
} {
  const steps = openSteps(saga);
  const resent = steps.filter(({ resends, deadline }) => resends > 0 && deadline);
  const [nextResendTime] = resent.map(({ deadline }) => timeOf(deadline)).sort();
  return {
    awaiting: steps.map(({ awaiting, name }) => awaiting || name),
    resends: Math.max(0, ...steps.map(({ resends }) => resends)),
    flag: steps.flatMap(({ name, failure }) => (failure ? `${name}: ${failure}` : [])).join("; "),
    ...(nextResendTime && { nextResendTime }),
  };
}
