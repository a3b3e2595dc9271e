import type { Project } from "../project.ts";
import type { SagaRows, SagaRule } from "./saga-rows.ts";

type Rows = Parameters<SagaRule["check"]>[0];
type Saga = SagaRows["sagas"];

/** Where a step's effect shows. */
interface Effect {
  action: string;
  /** The step's command is the confirm phase of that action. */
  confirms: boolean;
  /** The audit reads its participant's records, so a missing one means that nothing was done. */
  isVisible: boolean;
}

/** By "service/saga", and then by step. A step that sends no command has none. */
export type Effects = Map<string, Map<string, Effect | undefined>>;

export function findEffects({ sagas, participants, audits }: Project): Effects {
  const visible = new Set([
    ...participants.filter(({ hasOwnRecords }) => !hasOwnRecords).map(({ action }) => action),
    ...audits.flatMap(({ participations = {} }) => Object.keys(participations)),
  ]);
  function effectOf(command: string): Effect | undefined {
    if (!command) return undefined;
    const action = participants.find(({ confirm }) => confirm === command)?.action ?? command;
    return { action, confirms: action !== command, isVisible: visible.has(action) };
  }
  return new Map(
    sagas.map(({ service, name, commands }) => [
      `${service}/${name}`,
      new Map([...commands].map(([step, command]) => [step, effectOf(command)])),
    ]),
  );
}

/** The steps of which the audit cannot tell whether they took effect, as "service/saga/step". */
export function listUnchecked(
  effects: Effects,
  kinds: { service: string; name: string }[],
): string[] {
  return kinds.flatMap(({ service, name }) => {
    const saga = `${service}/${name}`;
    const steps = effects.get(saga);
    if (!steps) return `${saga}/*`;
    return [...steps].flatMap(([step, effect]) =>
      effect?.isVisible === false ? `${saga}/${step}` : [],
    );
  });
}

export function* checkEffects(effects: Effects, rows: Rows): Iterable<string> {
  for (const saga of rows.sagas) {
    for (const [step, effect] of effects.get(`${saga.service}/${saga.name}`) ?? []) {
      const problem = effect && findProblem(saga, step, effect, rows);
      if (problem && !isSettled(saga, step, rows)) yield problem;
    }
  }
}

function findProblem(
  { name, status, steps }: Saga,
  step: string,
  { action, confirms, isVisible }: Effect,
  { participations }: Rows,
): string | undefined {
  const state = steps[step];
  const records = participations.filter((each) => each.action === action);
  const inEffect = records.find((each) => each.in_effect);

  if (status === "COMPLETED" && state?.status === "DONE") {
    if (!inEffect && (isVisible || records.length > 0))
      return `is a completed ${name}, but its step ${step} is not in effect`;
    if (confirms && inEffect?.confirmed === false)
      return `is a completed ${name}, but its step ${step} has confirmed nothing`;
  }
  if (status === "UNDONE" && inEffect && !confirms) {
    // By what the saga stored: its definition may have gained the undo since.
    const hadNoUndo =
      (state?.status === "DONE" || state?.status === "ABANDONED") && !state.undoable;
    if (!hadNoUndo) return `is an undone ${name}, but its step ${step} is still in effect`;
  }
  return undefined;
}

function isSettled({ steps }: Saga, step: string, { settlements }: Rows): boolean {
  return steps[step]?.settled === true || settlements.some((each) => each.step === step);
}

/** The steps that an operator said were settled elsewhere. */
export function* listSettled(rows: Rows): Iterable<string> {
  for (const saga of rows.sagas)
    for (const step in saga.steps) if (isSettled(saga, step, rows)) yield step;
}
