import { randomUUID } from "node:crypto";
import { type Message, toBinary } from "@bufbuild/protobuf";
import { currentContext, type TraceContext } from "@waybill/context";
import type { AnyTransaction } from "@waybill/database";
import { registry } from "@waybill/proto";
import { routeOf } from "../route.ts";
import { append } from "./append.ts";

/** The relay never gives a row up, so one that Kafka would refuse by default must not get in. */
const MAX_MESSAGE_BYTES = 256 * 1024;

/**
 * Sends a message, at least once, if and only if the transaction commits. Messages with one key
 * arrive in order as long as the transactions that publish them lock the same row.
 */
export function publish(
  tx: AnyTransaction,
  message: Message,
  trail: TraceContext = currentContext().trail,
): void {
  const desc = registry.getMessage(message.$typeName);
  if (!desc) throw new Error(`${message.$typeName} is not defined under proto/.`);
  const { topic, keyOf } = routeOf(desc);
  const payload = toBinary(desc, message);
  if (payload.length > MAX_MESSAGE_BYTES) {
    throw new Error(
      `A ${desc.typeName} of ${payload.length} bytes is over the limit of ${MAX_MESSAGE_BYTES}.`,
    );
  }
  append(tx, {
    id: newId(),
    aggregatetype: topic,
    aggregateid: keyOf(message),
    type: desc.typeName,
    payload,
    trail,
  });
}

/** A UUIDv7, so that inboxes grow at the end of their index. Node draws `randomUUID`'s bits in bulk. */
function newId(): string {
  const time = Date.now().toString(16).padStart(12, "0");
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
