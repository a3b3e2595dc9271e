import { type Saga, SagaCondition } from "@waybill/proto/waybill/saga/v1/saga_pb";
import { SagaService } from "@waybill/proto/waybill/saga/v1/saga_service_pb";
import { invalid } from "@waybill/rpc";
import { table } from "@waybill/stack";
import { askEach, type Command, timeOf } from "../command.ts";
import type { Session } from "../session.ts";
import { type Found, narrow, SERVICE_OPTION } from "./find.ts";
import { conditionOf, openSteps, sagaJson, shortId, stateOf } from "./format.ts";

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 1000;

export const listSagas: Command = {
  usage: "sagas",
  summary: "Every service's sagas: the stuck ones first, then the newest",
  options: {
    ...SERVICE_OPTION,
    name: "Only sagas of this kind",
    limit: `How many to show. Default: ${DEFAULT_LIMIT}`,
  },
  switches: { open: "Only those that have not ended" },
  async run(invocation) {
    const session = narrow(invocation);
    const { name = "", limit: given } = session.options;
    const [limit, open] = [readLimit(given), session.switches.has("open")];
    const { answers, problems } = await askEach(session, async (service) => {
      // One more than is shown tells whether there are more.
      const stuck = await readSagas(session, service, { name, stuck: true }, limit + 1);
      const newest = await readSagas(session, service, { name, open }, limit + 1);
      const byId = new Map([...stuck, ...newest].map((saga) => [`${saga.name} ${saga.id}`, saga]));
      return [...byId.values()].map((saga): Found => ({ service, saga }));
    });
    const all = answers.flat().sort(stuckThenNewest);
    if (name && all.length + problems.length === 0) await requireKind(session, name);

    const [shown, more] = [all.slice(0, limit), all.length > limit];
    const rows = shown.map(({ service, saga }) => [
      shortId(saga.id),
      service,
      saga.name,
      stateOf(saga),
      conditionOf(saga),
      openSteps(saga)
        .map((step) => step.name)
        .join(", "),
      timeOf(saga.createTime),
    ]);
    const none = problems.length > 0 ? "No sagas in the services that answered." : "No sagas.";
    const header = ["Id", "Service", "Saga", "State", "Condition", "At step", "Started"];
    const rest = more
      ? "\n\nThere are more. Raise --limit, or use --service, --name or --open."
      : "";
    return {
      problems,
      json: { sagas: shown.map(sagaJson), more },
      text: rows.length > 0 ? table(header, rows) + rest : none,
    };
  },
};

function readLimit(text = String(DEFAULT_LIMIT)): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_LIMIT) return Number(text);
  const message = `"${text}" must be a whole number from 1 to ${MAX_LIMIT}.`;
  throw invalid([{ field: "--limit", message }]);
}

async function readSagas(
  session: Session,
  service: string,
  filter: { name: string; open?: boolean; stuck?: boolean },
  limit: number,
): Promise<Saga[]> {
  const client = session.connect(SagaService, service);
  const sagas: Saga[] = [];
  let pageToken = "";
  do {
    const request = { ...filter, pageToken, pageSize: limit - sagas.length };
    const page = await client.listSagas(request, session.as());
    sagas.push(...page.sagas);
    pageToken = page.nextPageToken;
  } while (pageToken && sagas.length < limit);
  return sagas;
}

const BY_URGENCY: SagaCondition[] = [SagaCondition.RESENDING, SagaCondition.FLAGGED];

function stuckThenNewest({ saga: a }: Found, { saga: b }: Found): number {
  const urgency = ({ condition }: Saga): number => BY_URGENCY.indexOf(condition);
  return urgency(b) - urgency(a) || timeOf(b.createTime).localeCompare(timeOf(a.createTime));
}

/** A misspelt name must not look like a kind that has no sagas. */
async function requireKind(session: Session, name: string): Promise<void> {
  const { answers, problems } = await askEach(session, (service) =>
    session.connect(SagaService, service).listSagaDefinitions({}, session.as()),
  );
  const names = answers.flatMap(({ definitions }) => definitions.map((each) => each.name));
  if (names.includes(name) || problems.length > 0) return;
  const message = `"${name}" is no kind of saga here. The kinds are: ${names.join(", ") || "none"}.`;
  throw invalid([{ field: "--name", message }]);
}
