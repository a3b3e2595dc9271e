import * as pb from "@waybill/proto/skeleton_name/v1/example_flow_saga_pb";
import { implement } from "@waybill/rpc";
import { tableState } from "@waybill/saga";
import { idempotent, type Module } from "@waybill/service";
import { pools } from "./pools.ts";
import { saga } from "./saga.ts";

export const exampleFlowSaga: Module<unknown> = ({ db, orchestrate, participate }) => {
  const keysOf = ({ pool }: pb.ExampleFlowHold): string[] => [pool];
  participate(pools, tableState("example_flow_pools", "name", keysOf));
  const sagas = orchestrate(saga);
  const start = idempotent(
    db,
    ({ pool, amount }: pb.StartExampleFlowRequest, { commit }) =>
      commit(async (tx) => ({ id: (await sagas.start(tx, { pool, amount })).id })),
    { backlogLimit: sagas.backlogLimit },
  );
  return { rpc: [implement(pb.ExampleFlowSagaService, { startExampleFlow: start })] };
};
