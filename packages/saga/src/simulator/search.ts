import { conditionOf, hasEnded, newSaga } from "../saga.ts";
import { type Checks, findViolation } from "./invariants.ts";
import type { Model } from "./model.ts";
import type { Move, Played } from "./move.ts";
import { participantMoves } from "./participant-moves.ts";
import { putEvent, sagaMoves } from "./saga-moves.ts";
import { keyOf, type World } from "./world.ts";

export interface Simulation {
  model: Model;
  checks: Checks;
  /** The data of each saga that may be started. */
  starts: unknown[];
  maxRetries: number;
  maxStates: number;
  /** Keys of worlds from which the sagas are known to be able to end. */
  canEnd: Set<string>;
}

/** Which sagas run, by their index in `starts`, and the ids of the moves that are made. */
export interface Schedule {
  starts: number[];
  moves: string[];
}

/** In `starts`, for a saga that does not run. It keeps its place, so that the others keep their ids. */
export const LEFT_OUT = -1;

export const NEVER_ENDS =
  "If the messages now under way are lost, the saga never ends and no operator is called, however well everything works from here on.";

export function begin({ model, starts }: Simulation, chosen: number[]): Played {
  const participants = [...model.participants].map(([name, { state }]) => [
    name,
    { state, participations: new Map(), effects: new Map() },
  ]);
  const idAt = (index: number): string =>
    `00000000-0000-7000-8000-${String(index + 1).padStart(12, "0")}`;
  const sagas = chosen.flatMap((start, index) =>
    start === LEFT_OUT ? [] : newSaga(idAt(index), starts[start]),
  );
  let world: World = { sagas, participants: Object.fromEntries(participants), messages: new Map() };
  for (const saga of sagas) ({ world } = putEvent(model, world, saga, { type: "start" }));
  return { world, sent: [...world.messages.values()] };
}

/** Progress comes first, so that a search finds the plainest schedule first. */
export function movesIn({ model, maxRetries }: Simulation, world: World): Move[] {
  return world.sagas.flatMap((saga) => [
    ...[...model.participants.keys()].flatMap((name) => [
      ...participantMoves(model, world, name, saga.id),
    ]),
    ...sagaMoves(model, world, saga, maxRetries),
  ]);
}

/** Plays a move. A rule that throws is a violation, and leaves the world as it was. */
export function attempt(world: World, move: Move): Played & { violation?: string } {
  try {
    return move.play();
  } catch (error) {
    return {
      world,
      sent: [],
      violation: `The last step throws: ${error instanceof Error ? error.message : error}`,
    };
  }
}

/** Whether the sagas can still end, or be flagged for an operator, after losing every message under way. */
export function canEnd(simulation: Simulation, from: World): boolean {
  const seen = new Set<string>();
  function visit(world: World): boolean {
    if (world.sagas.every((saga) => hasEnded(saga) || conditionOf(saga) === "FLAGGED")) return true;
    const key = keyOf(world);
    if (simulation.canEnd.has(key)) return true;
    if (seen.has(key)) return false;
    // Past the bound, it has the benefit of the doubt.
    if (seen.add(key).size > simulation.maxStates) return true;
    const ends = movesIn(simulation, world).some(
      (move) => move.kind !== "intervention" && visit(attempt(world, move).world),
    );
    if (ends) simulation.canEnd.add(key);
    return ends;
  }
  return visit({ ...from, messages: new Map() });
}

export interface Explored {
  worlds: World[];
  /** False if `maxStates` cut it short. */
  complete: boolean;
  failing?: Schedule;
}

/** Visits every state that one saga can reach, breadth first, so a failing schedule is a shortest one. */
export function explore(simulation: Simulation, start: number): Explored {
  type Visit = { world: World; from?: Visit; move?: string };
  const first: Visit = { world: begin(simulation, [start]).world };
  const visits = new Map([[keyOf(first.world), first]]);
  let complete = true;

  function result(last?: Visit): Explored {
    const moves: string[] = [];
    for (let visit = last; visit?.move; visit = visit.from) moves.unshift(visit.move);
    const worlds = [...visits.values()].map(({ world }) => world);
    return { worlds, complete, failing: last && { starts: [start], moves } };
  }

  if (findViolation(simulation.model, first.world, simulation.checks)) return result(first);
  // A map's iterator also yields what is added meanwhile, in that order.
  for (const from of visits.values()) {
    for (const move of movesIn(simulation, from.world)) {
      const { world, violation } = attempt(from.world, move);
      const visit = { world, from, move: move.id };
      if (violation) return result(visit);
      const key = world === from.world ? undefined : keyOf(world);
      if (key === undefined || visits.has(key)) continue;
      if (findViolation(simulation.model, world, simulation.checks)) return result(visit);
      if (visits.size < simulation.maxStates) visits.set(key, visit);
      else complete = false;
    }
  }
  return result(visits.values().find(({ world }) => !canEnd(simulation, world)));
}
