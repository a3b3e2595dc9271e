import type { Message } from "@bufbuild/protobuf";
import { listReplies } from "../messages.ts";
import type { Participant } from "../participant.ts";
import { answerPending, findParticipation, type Loaded, receiveCommand } from "../participation.ts";
import type { Cast, Member } from "./cast.ts";
import { type Effects, noEffects, noteReply, noteRun } from "./effects.ts";
import { type Move, type Played, shortName } from "./move.ts";
import { assertValid } from "./saga-moves.ts";
import { fingerprint, type Side, type World, withMail } from "./world.ts";

type Act = (
  loaded: Loaded<unknown, Message>,
  note: (reply: Message) => void,
) => Message | undefined;

/** What can happen at one participant for one saga: a command, the answer to a pending one, or an event. */
export function* participantMoves(
  cast: Cast,
  world: World,
  name: string,
  sagaId: string,
): Iterable<Move> {
  const { rules, events = {} } = cast.members.get(name) as Member;
  const move = (label: string, act: Act, id = ""): Move => ({
    id: `${sagaId} ${label} ${id}`,
    label,
    sagaId,
    kind: "progress",
    play: () => play(cast, world, name, sagaId, act),
  });

  for (const [key, { to, message, ...mail }] of world.mail) {
    if (to === name && mail.sagaId === sagaId)
      yield move(
        `${name} gets ${shortName(message)}`,
        (loaded) => receiveCommand(loaded, message),
        key,
      );
  }

  const pending = world.sides[name]?.participations.get(sagaId);
  const handler = pending && !pending.reply && rules[pending.phase];
  for (const [, schema] of handler ? listReplies(handler) : []) {
    yield move(`${name} decides on ${schema.name}`, (loaded, note) => {
      note(cast.sample(schema));
      return answerPending(loaded, sagaId, pending?.phase ?? "action", cast.sample(schema));
    });
  }

  for (const [sentence, happen] of Object.entries(events)) {
    yield move(`${name}: ${sentence}`, (loaded) => {
      const before = findParticipation(loaded, sagaId)?.reply;
      happen(loaded.state, sagaId);
      const after = findParticipation(loaded, sagaId)?.reply;
      return after?.$typeName === before?.$typeName ? undefined : after;
    });
  }
}

function play(cast: Cast, world: World, name: string, sagaId: string, act: Act): Played {
  const { rules, isStandIn } = cast.members.get(name) as Member;
  const side = structuredClone(world.sides[name] as Side);
  const effects = side.effects.get(sagaId) ?? noEffects();

  function note(reply: Message): void {
    for (const [phase, handler] of rules.handlers) {
      const [kind] =
        listReplies(handler).find(([, { typeName }]) => typeName === reply.$typeName) ?? [];
      if (kind) noteReply(effects, phase, kind);
    }
  }

  const reply = act({ ...side, participant: watched(rules, effects) }, note);
  if (reply) note(reply);
  if (fingerprint({ ...effects }) !== NO_EFFECTS) side.effects.set(sagaId, effects);
  const sent = reply ? [{ sagaId, to: undefined, message: reply }] : [];
  const schema = reply && cast.definition.replies.get(reply.$typeName)?.schema;
  if (schema && !isStandIn && sent.some((mail) => !world.mail.has(fingerprint(mail))))
    assertValid(schema, reply);
  return { world: withMail({ ...world, sides: { ...world.sides, [name]: side } }, sent), sent };
}

const NO_EFFECTS = fingerprint(noEffects());

function watched(
  rules: Participant<unknown, Message>,
  effects: Effects,
): Participant<unknown, Message> {
  return {
    ...rules,
    handlers: rules.handlers.map(([phase, handler]) => [
      phase,
      {
        ...handler,
        run(...args) {
          noteRun(effects, phase);
          return handler.run(...args);
        },
      },
    ]),
  };
}
