import type { SagaDefinition } from "@waybill/proto/waybill/saga/v1/saga_pb";
import { ROOT } from "@waybill/stack";

export interface DefinedSaga {
  service: string;
  definition: SagaDefinition;
}

/** The sagas that this project's source defines. */
export async function readSource(): Promise<DefinedSaga[]> {
  // Loaded only now, since it brings the Kafka and Postgres clients, which no other command needs.
  const { describeSaga } = await import("@waybill/saga");
  const { findSagas } = await import("@waybill/saga/discover");
  const found = await findSagas(ROOT);
  return found.map(({ service, definition }) => ({
    service,
    definition: describeSaga(definition),
  }));
}
