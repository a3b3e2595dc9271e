import { hasEnded } from "../saga.ts";
import { findViolation } from "./invariants.ts";
import { type Move, type Played, shortName } from "./move.ts";
import {
  attempt,
  begin,
  canEnd,
  LEFT_OUT,
  movesIn,
  NEVER_ENDS,
  type Schedule,
  type Simulation,
} from "./search.ts";
import type { World } from "./world.ts";

export interface Replayed {
  /** The moves that could be made, up to the violation. */
  schedule: Schedule;
  /** The same, as the `replay` option takes it. */
  code: string;
  /** The same, for people. */
  lines: string[];
  violation: string | undefined;
}

/** Plays a schedule, and passes over moves that cannot be made. A move is given by its id or its index. */
export function replay(
  simulation: Simulation,
  wanted: { starts: number[]; moves: (string | number)[] },
): Replayed {
  const { starts } = wanted;
  const first = begin(simulation, starts);
  let { world } = first;
  const [moves, indexes]: [string[], number[]] = [[], []];
  const tag = (sagaId: string): string =>
    world.sagas.length > 1 ? `[saga ${world.sagas.findIndex(({ id }) => id === sagaId) + 1}] ` : "";
  const lines = world.sagas.map(({ id }, index) => {
    const sent = first.sent.filter(({ sagaId }) => sagaId === id);
    const which =
      simulation.starts.length > 1
        ? ` with sagas[${starts.filter((start) => start !== LEFT_OUT)[index]}]`
        : "";
    return `${tag(id)}${simulation.model.definition.name} starts${which}${consequences(world, { world, sent }, id)}`;
  });

  let violation = findViolation(simulation.model, world, simulation.checks);
  for (const choice of wanted.moves) {
    if (violation) break;
    const possible = movesIn(simulation, world);
    const index =
      typeof choice === "number" ? choice : possible.findIndex(({ id }) => id === choice);
    const move: Move | undefined = possible[index];
    if (!move) continue;
    const played = attempt(world, move);
    const again = moves.includes(move.id) ? " again" : "";
    lines.push(
      `${tag(move.sagaId)}${move.label}${again}${consequences(world, played, move.sagaId)}`,
    );
    moves.push(move.id);
    indexes.push(index);
    ({ world } = played);
    violation = played.violation ?? findViolation(simulation.model, world, simulation.checks);
  }
  violation ??= canEnd(simulation, world) ? undefined : NEVER_ENDS;
  return {
    schedule: { starts, moves },
    code: `${starts.join(".")}:${indexes.join(".")}`,
    lines,
    violation,
  };
}

export function readCode(
  simulation: Simulation,
  code: string,
): { starts: number[]; moves: number[] } {
  const [starts = [], moves = []] = code
    .split(":")
    .map((part) => part.match(/-?\d+/g)?.map(Number));
  if (
    !/^(\d|-1|\.)+:[\d.]*$/.test(code) ||
    starts.some((start) => start >= simulation.starts.length)
  )
    throw new Error(`"${code}" is not a replay code from a simulation with these \`sagas\`.`);
  return { starts, moves };
}

function consequences(before: World, { world, sent }: Played, sagaId: string): string {
  const [was, saga] = [before, world].map(({ sagas }) => sagas.find(({ id }) => id === sagaId));
  const names = sent.map(({ message }) => shortName(message)).join(" and ");
  const parts = [
    names && `${sent[0]?.to ? "sends" : "answers"} ${names}`,
    saga && hasEnded(saga) && saga.status !== was?.status && `is ${saga.status}`,
  ].filter(Boolean);
  return parts.length > 0 ? `, and ${parts.join(" and ")}` : "";
}
