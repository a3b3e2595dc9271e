import { productFlag } from "@waybill/flags";
import type { ReserveStock } from "@waybill/proto/inventory/v1/messages_pb";
import type { ParticipantOptions } from "@waybill/saga";
import { type Stock, withUnitsLeft } from "./stock.ts";
import { lockStock, saveStock, type Tables } from "./store.ts";

const tellsUnitsLeft = productFlag("tell-units-left", false);

export const stockCommands: ParticipantOptions<Tables, Stock, ReserveStock> = {
  load: (tx, { ids, requests }) => lockStock(tx, ids, requests),
  afterCommand: (_, { state, reply }) =>
    reply && tellsUnitsLeft() ? withUnitsLeft(state, reply) : reply,
  save: saveStock,
};
