import type { Message } from "@bufbuild/protobuf";
import { currentContext } from "@waybill/context";
import { type Subscription, subscribe } from "@waybill/messaging";
import { routeOf } from "@waybill/messaging/runtime";
import type { ExpectedReply } from "../definition.ts";
import { hasTopic } from "../messages.ts";
import type { Engine } from "./orchestrator.ts";

/**
 * Hands each reply to the saga that asked. All who use a participant read its one topic of replies, and
 * pass over the ids that are not theirs. A reply also carries its command's address, unless something on
 * the way dropped it, which tells a saga that was lost from one that is somebody else's.
 */
export function sagaReplies<Tables, Data>(engine: Engine<Tables, Data>): Subscription<Tables> {
  const { name, replies } = engine.definition;
  const expected = (reply: Message) => replies.get(reply.$typeName) as ExpectedReply<Data>;
  const idOf = (reply: Message): string => routeOf(expected(reply).schema).keyOf(reply);
  const schemas = [...replies.values()].map(({ schema }) => schema).filter(hasTopic);

  const handle: Subscription<Tables>["handle"] = async (tx, batch) => {
    await engine.lockAll(tx, batch.messages.map(idOf));
    await batch.each(async (message) => {
      const id = idOf(message);
      const isOurs = currentContext().trail["x-saga"] === engine.addressOf(id);
      if (isOurs && !(await engine.lock(tx, id)))
        throw new Error(`There is no ${name} saga ${id}.`);
      await engine.apply(tx, id, { type: "reply", message });
    });
  };
  return subscribe(schemas, handle, { loadsAhead: true });
}
