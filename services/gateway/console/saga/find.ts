import { timestampMs } from "@bufbuild/protobuf/wkt";
import type { CallOptions } from "@connectrpc/connect";
import { type Saga, SagaCondition } from "@waybill/proto/waybill/saga/v1/saga_pb";
import { sagas } from "../api.ts";

export interface Filter {
  /** "SERVICE/NAME", or empty for every kind. */
  kind: string;
  open: boolean;
  /** A full or a short id, or empty. */
  id: string;
}

interface Row {
  service: string;
  saga: Saga;
}

interface Found {
  rows: Row[];
  more: boolean;
  /** The services that did not answer. */
  silent: string[];
}

/** Each service keeps its own, and one that is down must not hide the others'. Stuck ones come first. */
export async function findSagas(
  { kind, open, id }: Filter,
  pageSize: number,
  options: CallOptions,
): Promise<Found> {
  const [only, name] = kind.split("/");
  const asked = (only ? [only] : SITE.services).map((service) =>
    Promise.all([
      sagas.listSagas({ service, name, id, pageSize, stuck: true }, options),
      sagas.listSagas({ service, name, id, pageSize, open }, options),
    ]).then(
      (pages): Found => {
        const all = pages.flatMap((page) => page.sagas);
        const byId = new Map(all.map((saga) => [`${saga.name} ${saga.id}`, saga]));
        const rows = [...byId.values()].map((saga) => ({ service, saga }));
        return { rows, more: pages.some((page) => page.nextPageToken), silent: [] };
      },
      (): Found => ({ rows: [], more: false, silent: [service] }),
    ),
  );
  const answers = await Promise.all(asked);
  const rows = answers.flatMap((each) => each.rows).sort(stuckThenNewest);
  return {
    rows: rows.slice(0, pageSize),
    more: rows.length > pageSize || answers.some(({ more }) => more),
    silent: answers.flatMap(({ silent }) => silent),
  };
}

const BY_URGENCY: SagaCondition[] = [SagaCondition.RESENDING, SagaCondition.FLAGGED];

function stuckThenNewest({ saga: a }: Row, { saga: b }: Row): number {
  const urgency = ({ condition }: Saga): number => BY_URGENCY.indexOf(condition);
  const started = ({ createTime }: Saga): number => (createTime ? timestampMs(createTime) : 0);
  return urgency(b) - urgency(a) || started(b) - started(a);
}

/** Each as "SERVICE/NAME". The list says which services do not answer. */
export async function findKinds(options: CallOptions): Promise<string[]> {
  const asked = SITE.services.map((service) =>
    sagas.listSagaDefinitions({ service }, options).then(
      ({ definitions }) => definitions.map(({ name }) => `${service}/${name}`),
      () => [],
    ),
  );
  return (await Promise.all(asked)).flat();
}
