import { create, type DescMessage, type Message } from "@bufbuild/protobuf";
import type { SagaDefinition } from "../definition.ts";
import { listReplies } from "../messages.ts";
import type { Handler, Participant, Phase } from "../participant.ts";
import { type Exchange, type Step, undoOf } from "../steps.ts";

export interface SimulatedParticipant<State = unknown> {
  rules: Participant<State, Message>;
  /** What its `load` would give. It is copied with `structuredClone`. */
  state?: State;
  /**
   * What else may happen to its state at any moment, by a sentence that says so: the work of its jobs,
   * or an outside system's. Each must change nothing where it does not apply.
   */
  events?: Record<string, (state: State, sagaId: string) => unknown>;
}

export interface Member extends SimulatedParticipant {
  isStandIn: boolean;
}

/** Who takes part in a simulation. */
export interface Cast {
  definition: SagaDefinition<unknown>;
  members: Map<string, Member>;
  /** Who takes each command, by its type's full name. */
  takers: Map<string, { name: string; phase: Phase }>;
  /** What `waitFor` steps may be told by someone who is not a member. */
  outsideEvents: DescMessage[];
  /** A reply that no rule makes. */
  sample(schema: DescMessage): Message;
}

/** A step whose participant is not given gets a stand-in, which may answer in any way that the step allows. */
export function assembleCast(
  definition: SagaDefinition<unknown>,
  given: Record<string, SimulatedParticipant>,
  samples: Message[],
): Cast {
  const members = new Map<string, Member>();
  const takers: Cast["takers"] = new Map();
  const answered = new Set<DescMessage>();

  function add(name: string, member: Member): void {
    members.set(name, member);
    for (const [phase, handler] of member.rules.handlers) {
      takers.set(handler.command.typeName, { name, phase });
      for (const [, reply] of listReplies(handler)) answered.add(reply);
    }
  }

  const steps = [...definition.steps.values()];
  const commands = steps.flatMap((step) => [step.send?.schema, undoOf(step)?.send.schema]);
  for (const [name, member] of Object.entries(given)) {
    if (!member.rules?.handlers)
      throw new Error(`The participant "${name}" needs \`rules\`, from defineParticipant.`);
    if (!member.rules.handlers.some(([, { command }]) => commands.includes(command)))
      throw new Error(`The participant "${name}" takes none of this saga's commands.`);
    add(name, { ...member, isStandIn: false });
  }
  for (const step of steps) {
    if (step.send && !takers.has(step.send.schema.typeName))
      add(`the participant of ${step.name}`, { rules: standInFor(step), isStandIn: true });
  }

  const awaited = steps.filter(({ waits }) => waits).flatMap(listReplies);
  return {
    definition,
    members,
    takers,
    outsideEvents: awaited.map(([, schema]) => schema).filter((schema) => !answered.has(schema)),
    sample: (schema) =>
      samples.find(({ $typeName }) => $typeName === schema.typeName) ?? create(schema),
  };
}

function standInFor(step: Step<unknown>): Participant<unknown, Message> {
  const handlerOf = ({
    send,
    done,
    refused,
    failed,
  }: Exchange<unknown>): Handler<unknown, Message> => ({
    command: send?.schema as DescMessage,
    done,
    refused,
    failed,
    run: () => "pending",
    // A person may never answer.
    whilePending: step.waits,
  });
  const [action, ownUndo] = [handlerOf(step), undoOf(step)];
  const undo = ownUndo && handlerOf(ownUndo);
  const handlers: [Phase, typeof action][] = [["action", action]];
  return {
    name: step.name,
    action,
    undo,
    handlers: undo ? [...handlers, ["undo", undo]] : handlers,
  };
}
