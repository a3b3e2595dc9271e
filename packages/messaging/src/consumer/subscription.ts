import type { DescMessage, Message, MessageShape } from "@bufbuild/protobuf";
import type { Transaction } from "@waybill/database";

/** Messages that have not been handled before, those of one key in the order they were sent. */
export interface Batch<Item> {
  readonly messages: readonly Item[];
  /** Visits the messages in turn, so that what each one publishes or logs carries its own trace context. */
  each(visit: (message: Item) => unknown): Promise<void>;
}

export interface SubscriptionOptions<Item> {
  /** Other messages are passed over, and cost no transaction. */
  when?(message: Item): boolean;
  /**
   * Saves a round trip: the handler's first query goes with the inbox's. `messages` may then hold repeats,
   * which only `each` leaves out, so the handler must act on a message nowhere else.
   */
  loadsAhead?: boolean;
}

export interface Subscription<Tables> extends SubscriptionOptions<Message> {
  schemas: readonly DescMessage[];
  handle(tx: Transaction<Tables>, batch: Batch<Message>): Promise<void>;
}

/**
 * Handles messages a batch at a time: load what they need with one query, apply them with `each`,
 * save with another. No other transaction handles a message with the same key meanwhile.
 *
 * A handler may be run again after a rollback, so it must touch nothing but `tx`. For anything
 * else, enqueue a job.
 */
export function subscribe<Tables, Desc extends DescMessage>(
  schemas: readonly Desc[],
  handle: (tx: Transaction<Tables>, batch: Batch<MessageShape<Desc>>) => Promise<void>,
  options: SubscriptionOptions<MessageShape<Desc>> = {},
): Subscription<Tables> {
  return { ...options, schemas, handle } as Subscription<Tables>;
}
