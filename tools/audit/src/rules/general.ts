import type { AuditRule } from "@waybill/saga/conventions";
import type { Project } from "../project.ts";
import type { Rule } from "../stream/check.ts";
import { checkEffects, type Effects } from "./effects.ts";
import type { SagaRule } from "./saga-rows.ts";

const REUSED_KEYS = `
  select id as key, name, twin from (
    select id, name, lag(id) over same_key as twin, created_at - lag(created_at) over same_key as gap
    from sagas where started_by is not null and idempotency_key is not null
    window same_key as (partition by idempotency_key collate "C", started_by, name order by created_at, id)
  ) as starts where gap < interval '24 hours'`;

/** What holds for any saga. Scripts know an invariant by its number, so these never change. */
export function generalRules(
  { services }: Project,
  read: SagaRule["read"],
  effects: Effects,
): Rule[] {
  const exists: SagaRule = {
    invariant: 1,
    claim: "Every saga that was acknowledged, or has an effect, exists",
    read,
    *check({ sagas, mentions, participations }) {
      if (sagas.length > 0) return;
      const facts = [
        ...mentions.map(({ fact }) => fact),
        ...participations.flatMap((each) => (each.in_effect ? `has ${each.action} in effect` : [])),
      ];
      for (const fact of new Set(facts)) yield `${fact}, but does not exist`;
    },
  };

  const hasEnded: SagaRule = {
    invariant: 1,
    claim: "Every saga has ended, waits by design, or is flagged",
    read,
    *check({ sagas }) {
      for (const { status, state, condition } of sagas) {
        if (status === "COMPLETED" || status === "UNDONE") continue;
        if (condition === "WAITING" || condition === "FLAGGED") continue;
        yield state === status ? `is still ${status}` : `is still ${state} (${status})`;
      }
    },
  };

  const keysStartOne: AuditRule<{ twins: { name: string; twin: string } }> = {
    invariant: 2,
    claim: "One idempotency key of one caller started at most one saga",
    read: { twins: services.map(({ database }) => ({ database, sql: REUSED_KEYS })) },
    check: ({ twins }) =>
      twins.map(({ name, twin }) => `has the same caller and key as ${name} ${twin}`),
  };

  const outboxesAreEmpty: AuditRule<{ outboxes: { count: bigint } }> = {
    invariant: 6,
    claim: "Outboxes are empty",
    read: {
      outboxes: services.map(({ name, database }) => ({
        database,
        sql: "select $1::text as key, count(*) from outbox having count(*) > 0",
        values: [name],
      })),
    },
    check: ({ outboxes }) => outboxes.map(({ count }) => `has ${count} messages in its outbox`),
  };

  const stepsTookEffect: SagaRule = {
    invariant: 7,
    claim: "A completed saga's steps are in effect, and an undone one's are not",
    read,
    check: (rows) => checkEffects(effects, rows),
  };

  return [exists, hasEnded, keysStartOne, outboxesAreEmpty, stepsTookEffect];
}
