import { type DescMessage, fromBinary, type Message } from "@bufbuild/protobuf";
import { currentContext, runInContext, type TraceContext } from "@waybill/context";
import type { Transaction } from "@waybill/database";
import { describeError } from "@waybill/telemetry";
import { type Envelope, traceContextOf } from "../envelope.ts";
import { routeOf } from "../route.ts";
import { recordHandled } from "./deduplicate.ts";
import type { Batch, Subscription } from "./subscription.ts";

export interface Delivery {
  id: string;
  source: string;
  /** From the message itself, so that it holds even if a producer set the record's key wrongly. */
  key: string;
  desc: DescMessage;
  message: Message;
  trail: TraceContext;
}

export interface Inbox<Tables> {
  topics: string[];
  /** Undefined for a type that nobody subscribed to. Throws if the record is not a valid message. */
  open(envelope: Envelope): Delivery | undefined;
  /** False if every subscription to its type passes it over. */
  isWanted(delivery: Delivery): boolean;
  /**
   * Records the deliveries in the transaction, and hands those that are new to their handlers. With
   * `behindParked`, it leaves out and gives back those that have the key of a parked message. Only
   * with `ahead` may a handler load before that is known.
   */
  deliver<Item extends Delivery>(
    tx: Transaction<Tables>,
    deliveries: Item[],
    options?: { behindParked: boolean; ahead?: boolean },
  ): Promise<Item[]>;
}

/** Throws if a decoded message breaks the rules in its proto. */
export type Validate = (desc: DescMessage, message: Message) => void;

export function createInbox<Tables>(
  subscriptions: Subscription<Tables>[],
  validate: Validate,
): Inbox<Tables> {
  const schemas = subscriptions.flatMap((subscription) => subscription.schemas);
  const byType = new Map(schemas.map((desc) => [desc.typeName, desc]));

  function decode(desc: DescMessage, payload: Uint8Array): Message {
    try {
      const message = fromBinary(desc, payload);
      validate(desc, message);
      return message;
    } catch (error) {
      throw new Error(`The payload is not a valid ${desc.typeName}: ${describeError(error)}`);
    }
  }

  return {
    topics: [...new Set(schemas.map((desc) => routeOf(desc).topic))],

    open(envelope) {
      const { ce_id: id, ce_type: type, ce_source: source = "" } = envelope.headers;
      if (!id || !type) throw new Error("The record lacks a ce_id or ce_type header.");
      if (id.length > 255) throw new Error("The record's ce_id is longer than 255 characters.");
      const desc = byType.get(type);
      if (!desc) return undefined;
      const { topic, keyOf } = routeOf(desc);
      // Kafka's ACLs are by topic, so they mean nothing if a type is taken from any topic.
      if (topic !== envelope.topic) throw new Error(`A ${type} belongs on the topic ${topic}.`);
      const message = decode(desc, envelope.payload);
      return { id, source, key: keyOf(message), desc, message, trail: traceContextOf(envelope) };
    },

    isWanted: (delivery) => subscriptions.some((subscription) => wants(subscription, delivery)),

    async deliver(tx, deliveries, options = { behindParked: false }) {
      const recording = recordHandled(tx, deliveries, options);
      const fresh = recording.then((recorded) => new Set<Delivery>(recorded.fresh));
      // A handler that loads ahead gets the same error from its own query.
      fresh.catch(() => {});
      for (const subscription of subscriptions) {
        let own = deliveries.filter((delivery) => wants(subscription, delivery));
        if (own.length > 0 && !(options.ahead && subscription.loadsAhead))
          own = await fresh.then((known) => own.filter((delivery) => known.has(delivery)));
        if (own.length > 0) await subscription.handle(tx, toBatch(own, fresh));
      }
      return (await recording).waiting;
    },
  };
}

function wants<Tables>(
  { schemas, when }: Subscription<Tables>,
  { desc, message }: Delivery,
): boolean {
  try {
    return schemas.includes(desc) && (when?.(message) ?? true);
  } catch {
    // Its handler then decides whether it is a dead letter.
    return true;
  }
}

function toBatch(deliveries: Delivery[], fresh: Promise<Set<Delivery>>): Batch<Message> {
  return {
    messages: deliveries.map(({ message }) => message),
    async each(visit) {
      const [context, known] = [currentContext(), await fresh];
      for (const { message, trail } of deliveries.filter((each) => known.has(each))) {
        await runInContext({ ...context, trail, batch: undefined }, () => visit(message));
      }
    },
  };
}
