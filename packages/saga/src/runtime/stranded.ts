import type { Executor } from "@waybill/database";
import { sql } from "kysely";
import type { SagaDefinition } from "../definition.ts";
import { isOpen, type StepState } from "../saga.ts";
import { undoOf } from "../steps.ts";

interface InUse extends Pick<StepState, "status"> {
  name: string;
  step: string;
  undoable: boolean;
  sagas: number;
  example: string;
}

/** A line for each saga or step that unfinished sagas still need, and these definitions lack. */
export async function findStranded(
  db: Executor,
  definitions: SagaDefinition<unknown>[],
): Promise<string[]> {
  const { rows } = await sql<InUse>`
    select name, step.key as step, step.value ->> 'status' as status,
      step.value -> 'undoable' is not null as undoable, count(*)::int as sagas, min(id::text) as example
    from sagas, jsonb_each(steps) as step
    where condition is not null group by 1, 2, 3, 4 order by 1, 2, 3`.execute(db);

  const problems = rows.flatMap((row) => {
    const { name, step, status, undoable, sagas, example } = row;
    const definition = definitions.find((each) => each.name === name);
    const who = `${sagas} unfinished "${name}" ${sagas === 1 ? "saga" : "sagas"}, such as ${example},`;
    if (!definition)
      return isOpen(row)
        ? [`${who} would be stranded at "${step}": the service has no such saga`]
        : [];

    const known = definition.steps.get(step);
    if (!known && isOpen(row))
      return [`${who} would be stranded at the step "${step}", which the definition lacks`];
    const mayNeedUndo = undoable || status === "UNDOING";
    return mayNeedUndo && !undoOf(known)
      ? [`${who} may need the undo of the step "${step}", which the definition lacks`]
      : [];
  });
  return problems.map(
    (problem) =>
      `${problem}. Put it back until they have ended. \`when: () => false\` keeps new sagas from a step`,
  );
}
