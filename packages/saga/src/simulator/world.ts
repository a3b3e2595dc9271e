import { hash } from "node:crypto";
import type { Message } from "@bufbuild/protobuf";
import type { Participation } from "../participant.ts";
import type { Saga } from "../saga.ts";
import type { Effects } from "./effects.ts";

/** All that one participant holds. */
export interface ParticipantState {
  state: unknown;
  participations: Map<string, Participation>;
  /** By saga id. */
  effects: Map<string, Effects>;
}

export interface SentMessage {
  sagaId: string;
  /** A participant's name. Undefined for a reply. */
  to: string | undefined;
  message: Message;
}

/**
 * One state of the whole system. It is never changed. A message stays in `messages` for good, and may be
 * delivered at any time, any number of times, or never: that is every loss, repeat, delay and reordering.
 */
export interface World {
  sagas: Saga<unknown>[];
  participants: Record<string, ParticipantState>;
  /** By fingerprint. */
  messages: ReadonlyMap<string, SentMessage>;
}

const fingerprints = new WeakMap<object, string>();

/** A short text that equal values share. */
export function fingerprint(value: object): string {
  const known = fingerprints.get(value);
  if (known) return known;
  const short = hash("sha1", JSON.stringify(value, canonical), "base64").slice(0, 12);
  fingerprints.set(value, short);
  return short;
}

function canonical(_: string, value: unknown): unknown {
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return [...value].sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));
  return value;
}

export function keyOf({ sagas, participants, messages }: World): string {
  const parts = [...sagas, ...Object.values(participants)].map(fingerprint);
  return `${parts} ${[...messages.keys()].sort()}`;
}

export function withMessages(world: World, sent: SentMessage[]): World {
  const fresh = sent.filter((each) => !world.messages.has(fingerprint(each)));
  if (fresh.length === 0) return world;
  return {
    ...world,
    messages: new Map([
      ...world.messages,
      ...fresh.map((each) => [fingerprint(each), each] as const),
    ]),
  };
}
