import { publish, subscribe } from "@waybill/messaging";
import {
  CommitStockSchema,
  ReleaseStockSchema,
  ReserveStockSchema,
} from "@waybill/proto/inventory/v1/messages_pb";
import { applyCommand } from "./stock.ts";
import { lockStock, saveStock, type Tx } from "./store.ts";

export const stockCommands = subscribe(
  [ReserveStockSchema, CommitStockSchema, ReleaseStockSchema],
  async (tx: Tx, commands) => {
    const stock = await lockStock(tx, commands.messages);
    await commands.each((command) => publish(tx, applyCommand(stock, command)));
    await saveStock(tx, stock);
  },
);
