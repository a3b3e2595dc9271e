import type { Message } from "@bufbuild/protobuf";
import type { SagaDefinition } from "../definition.ts";
import { conditionOf, hasEnded } from "../saga.ts";
import type { Checks, Invariants } from "./invariants.ts";
import { buildModel, type SimulatedParticipant } from "./model.ts";
import { randomRun, seeded } from "./random-run.ts";
import { type Replayed, readCode, replay } from "./replay.ts";
import { explore, type Simulation } from "./search.ts";
import type { World } from "./world.ts";

export interface SimulationOptions<Data> {
  /** The data of the sagas to try. Each is explored alone, and then two or three at a time run together. */
  sagas: Data[];
  /** By any name. A step whose participant is missing gets a stand-in that tries each of its replies. */
  participants?: Record<string, SimulatedParticipant>;
  /** What must hold whenever all sagas have ended. */
  invariants?: Invariants<Data>;
  /** What must hold in every state. */
  always?: Invariants<Data>;
  /** Replies with their fields filled in, for stand-ins, outside events and pending answers. */
  replies?: Message[];
  /** How often an operator retries one failed step. Default: 2. */
  maxRetries?: number;
  /** The most states to explore for one saga alone. Default: 50,000. */
  maxStates?: number;
  /** How many random schedules of several sagas to run. Default: 100. */
  runs?: number;
  /** Default: 1. */
  seed?: number;
  /** The code that a failure printed. Only that schedule is played, so it suits a debugger. */
  replay?: string;
}

export interface SimulationReport {
  /** How many states the sagas reached alone. */
  states: number;
  /** Whether those were all that they can reach. False if `maxStates` cut the search short. */
  exhaustive: boolean;
  /** What became of some saga in some schedule: "COMPLETED", "FLAGGED", or a reason for being undone. */
  endings: string[];
  /** Steps that no schedule ran, and of which the simulation therefore says nothing. */
  unreached: string[];
}

/**
 * Runs a definition and its participants' rules, with no I/O, under lost, repeated, late and reordered
 * messages, timeouts, cancellations and operators' retries. Throws with a short schedule that fails.
 */
export function simulate<Data>(
  definition: SagaDefinition<Data>,
  options: SimulationOptions<Data>,
): SimulationReport {
  const { sagas: starts, participants = {}, replies = [], runs = 100, seed = 1 } = options;
  if (!Array.isArray(starts) || starts.length === 0)
    throw new Error("A simulation needs `sagas`: a list with the data of at least one.");
  const simulation: Simulation = {
    model: buildModel(definition as SagaDefinition<unknown>, participants, replies),
    checks: { whenEnded: options.invariants ?? {}, always: options.always ?? {} } as Checks,
    starts,
    maxRetries: options.maxRetries ?? 2,
    maxStates: options.maxStates ?? 50_000,
    canEnd: new Set(),
  };
  const report: SimulationReport = {
    states: 0,
    exhaustive: options.replay === undefined,
    endings: [],
    unreached: [],
  };
  if (options.replay !== undefined) {
    const replayed = replay(simulation, readCode(simulation, options.replay));
    if (replayed.violation) throw failure(replayed, "The schedule");
    return report;
  }

  const explored = starts.map((_, index) => explore(simulation, index));
  const [shortest] = explored
    .flatMap(({ failing }) => failing ?? [])
    .sort((a, b) => a.moves.length - b.moves.length);
  if (shortest) throw failure(replay(simulation, shortest), "The shortest schedule that fails");
  const seen: Seen = { endings: new Set(), steps: new Set() };
  for (const { worlds, complete } of explored) {
    report.states += worlds.length;
    report.exhaustive &&= complete;
    note(seen, worlds);
  }

  const random = seeded(seed);
  for (let run = 0; run < runs; run++) {
    const { worlds, failing } = randomRun(simulation, random);
    if (failing)
      throw failure(
        replay(simulation, failing),
        `A schedule that fails, found with seed ${seed} and shortened`,
      );
    note(seen, worlds);
  }
  const unreached = [...definition.steps.keys()].filter((name) => !seen.steps.has(name));
  return { ...report, endings: [...seen.endings].sort(), unreached };
}

type Seen = Record<"endings" | "steps", Set<string>>;

function note({ endings, steps }: Seen, worlds: World[]): void {
  for (const saga of new Set(worlds.flatMap(({ sagas }) => sagas))) {
    for (const [name, { status }] of Object.entries(saga.steps))
      if (status !== "SKIPPED") steps.add(name);
    if (hasEnded(saga)) endings.add(saga.reason ?? saga.status);
    else if (conditionOf(saga) === "FLAGGED") endings.add("FLAGGED");
  }
}

function failure({ violation, lines, code }: Replayed, title: string): Error {
  const steps = lines.map((line, index) => `  ${String(index + 1).padStart(2)}. ${line}`);
  return new Error(
    [
      violation ??
        "A schedule failed, and passed when it was played again. A rule depends on chance or the time.",
      `${title}:\n${steps.join("\n")}`,
      `To play only this schedule, add \`replay: "${code}"\` to the options.`,
    ].join("\n\n"),
  );
}
