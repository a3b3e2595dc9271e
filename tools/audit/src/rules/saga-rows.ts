import type { AuditRule } from "@waybill/saga/conventions";
import type { StepState } from "@waybill/saga/runtime";
import type { Project } from "../project.ts";
import { place } from "../stream/check.ts";
import type { PlacedQuery } from "../stream/cursor.ts";

/** All that the databases hold about one id. */
export interface SagaRows {
  sagas: {
    service: string;
    name: string;
    status: string;
    state: string;
    condition: string | null;
    steps: Record<string, StepState>;
  };
  participations: { action: string; in_effect: boolean; confirmed?: boolean };
  /** The history keeps these, while a step's own mark goes when the step is undone. */
  settlements: { step: string };
  mentions: { fact: string };
}

export type SagaRule = AuditRule<SagaRows>;

export function readSagaRows(
  { services, audits }: Project,
  acknowledged: string[],
): SagaRule["read"] {
  const everywhere = (sql: string): PlacedQuery[] =>
    services.map(({ database }) => ({ database, sql }));

  function supplied(part: "participations" | "sagaIds", column: string): PlacedQuery[] {
    return audits.flatMap((audit) =>
      Object.entries(audit[part] ?? {}).map(([label, query]) => {
        const { database, sql, values = [] } = place(query, databaseOf(services, audit.service));
        return {
          database,
          sql: `select *, $${values.length + 1}::text as ${column} from (${sql}\n) as supplied`,
          values: [...values, label],
        };
      }),
    );
  }

  return {
    sagas: services.map(({ name, database }) => ({
      database,
      sql: "select id as key, $1::text as service, name, status, state, condition, steps from sagas",
      values: [name],
    })),
    participations: [
      ...everywhere(
        "select saga_id as key, action, in_effect, phase = 'confirm' as confirmed from saga_participations",
      ),
      ...supplied("participations", "action"),
    ],
    settlements: everywhere(
      "select saga_id as key, step from saga_history where type = 'STEP_SETTLED'",
    ),
    mentions: [
      ...supplied("sagaIds", "fact"),
      ...services.slice(0, 1).map(({ database }) => ({
        database,
        sql: "select lower(id) as key, 'was acknowledged' as fact from unnest($1::text[]) as id",
        values: [acknowledged],
      })),
    ],
  };
}

export function databaseOf(services: Project["services"], service: string): string {
  return services.find(({ name }) => name === service)?.database ?? service;
}
