import { listReplies } from "../messages.ts";
import { hasEnded, type Saga } from "../saga.ts";
import type { Cast } from "./cast.ts";
import { noEffects } from "./effects.ts";
import { shortName } from "./move.ts";
import type { World } from "./world.ts";

/** What an invariant looks at. It must not change it. */
interface Scene<Data> {
  sagas: Saga<Data>[];
  /** Each participant's state, by its name in `participants`. */
  states: Record<string, unknown>;
}

/** By the sentence that each one upholds. One fails by giving false, or by throwing, as `expect` does. */
export type Invariants<Data> = Record<string, (scene: Scene<Data>) => unknown>;

export interface Checks {
  whenEnded: Invariants<unknown>;
  always: Invariants<unknown>;
}

/** The first thing that is wrong in this world, if any. */
export function findViolation(cast: Cast, world: World, checks: Checks): string | undefined {
  const [general] = world.sagas.flatMap((saga) => [...checkSaga(cast, world, saga)]);
  if (general) return general;

  const states = Object.entries(world.sides).map(([name, { state }]) => [name, state]);
  const scene = { sagas: world.sagas, states: Object.fromEntries(states) };
  const own = { ...checks.always, ...(world.sagas.every(hasEnded) && checks.whenEnded) };
  for (const [sentence, holds] of Object.entries(own)) {
    try {
      if (holds(scene) === false) return `It is not true that ${sentence}.`;
    } catch (error) {
      return `It is not true that ${sentence}: ${error instanceof Error ? error.message : error}`;
    }
  }
  return undefined;
}

function* checkSaga(cast: Cast, world: World, saga: Saga<unknown>): Iterable<string> {
  const { definition, members, takers } = cast;
  const effectsAt = (name: string) => world.sides[name]?.effects.get(saga.id) ?? noEffects();

  for (const [name, { rules }] of members) {
    const effects = effectsAt(name);
    const { action, undo } = effects;
    if (undo.times > action.times)
      yield `${rules.undo?.command.name} took effect ${times(undo.times)}, and ${rules.action.command.name} ${times(action.times)}.`;
    for (const [phase, { command }] of rules.handlers) {
      if (effects[phase].times > 1)
        yield `${command.name} took effect ${times(effects[phase].times)}.`;
    }
    if (saga.status === "UNDONE" && rules.undo && action.times > undo.times)
      yield `The saga is undone, but ${rules.action.command.name} is still in effect.`;
  }

  for (const [index, stage] of definition.stages.entries()) {
    for (const { name, send, waits } of stage) {
      const taker = send && takers.get(send.schema.typeName);
      if (!taker || waits) continue;
      const effects = effectsAt(taker.name);
      const isDone = saga.status === "COMPLETED" && saga.steps[name]?.status === "DONE";
      if (isDone && (effects[taker.phase].times !== 1 || effects.undo.times > 0))
        yield `The saga has completed, but ${send.schema.name} is not in effect.`;

      const handler = members.get(taker.name)?.rules[taker.phase];
      const unexpected = listReplies(handler ?? { done: send.schema }).filter(
        ([, { typeName }]) => !definition.replies.has(typeName),
      );
      for (const { sagaId, message } of unexpected.length > 0 ? world.mail.values() : []) {
        if (
          sagaId !== saga.id ||
          !unexpected.some(([, each]) => each.typeName === message.$typeName)
        )
          continue;
        const fate =
          index >= definition.firstFinalStage
            ? "It comes after the point of no return, so the saga can neither go on nor be undone"
            : "The saga would wait until it timed out";
        yield `The step ${name} does not expect ${shortName(message)}. ${fate}.`;
      }
    }
  }
}

function times(count: number): string {
  return ["never", "once", "twice"][count] ?? `${count} times`;
}
