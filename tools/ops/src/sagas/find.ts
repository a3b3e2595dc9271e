import type { Saga } from "@waybill/proto/waybill/saga/v1/saga_pb";
import { SagaService } from "@waybill/proto/waybill/saga/v1/saga_service_pb";
import { invalid, RpcError } from "@waybill/rpc";
import { allPages, askEach, type Invocation } from "../command.ts";

export interface Found {
  service: string;
  saga: Saga;
}

const FULL_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SHORT_ID = /^[\da-f]{8}$/i;

export const SERVICE_OPTION = { service: "Asks only this service" };

export function isFullId(id: string): boolean {
  return FULL_ID.test(id);
}

/** The invocation, with only the service that --service names, if it names one. */
export function narrow(invocation: Invocation): Invocation {
  const { services, options } = invocation;
  if (options.service === undefined) return invocation;
  if (services.includes(options.service)) return { ...invocation, services: [options.service] };
  const message = `"${options.service}" is no service. There are ${services.join(", ")}.`;
  throw invalid([{ field: "--service", message }]);
}

/** The one saga with this full or short id. It never guesses, since what follows may move money. */
export async function findSaga(invocation: Invocation, id: string, name = ""): Promise<Found> {
  if (!isFullId(id) && !SHORT_ID.test(id)) {
    const message = `"${id}" must be a full id, or its last 8 characters. \`ops sagas\` lists them.`;
    throw invalid([{ field: "id", message }]);
  }
  const session = narrow(invocation);
  const { answers, problems, failures } = await askEach(session, async (service) => {
    const client = session.connect(SagaService, service);
    const pages = await allPages((page) => client.listSagas({ ...page, id, name }, session.as()));
    return pages.flatMap(({ sagas }) => sagas.map((saga): Found => ({ service, saga })));
  });
  const matches = answers.flat();
  const [match, second] = matches;
  const candidates = matches.map(({ service, saga }) => `${saga.id} (${saga.name} in ${service})`);
  if (second) {
    const message = `${id} fits several sagas: ${candidates.join(", ")}. Give ${isFullId(id) ? "--service" : "the full id"}.`;
    throw new RpcError("FAILED_PRECONDITION", "AMBIGUOUS_ID", message);
  }

  // A full id is unique, so what a silent service has does not matter once it is found.
  const [failure] = failures;
  if (match && (!failure || isFullId(id))) return match;
  if (!failure) {
    const message = `There is no ${name || "saga"} with the id ${id}. \`ops sagas\` lists them.`;
    throw new RpcError("NOT_FOUND", "SAGA_NOT_FOUND", message);
  }
  const advice = match
    ? `${id} fits ${candidates[0]}, but may fit another too. If that is the one, give its full id.`
    : `No service that answered has ${id}. Try again once the others answer.`;
  const { code, reason } = failure.error;
  throw new RpcError(code, reason, `${advice} Could not ask ${problems.join(" ")}`);
}
