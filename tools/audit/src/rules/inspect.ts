import type { SagaCount } from "../census.ts";
import type { Project } from "../project.ts";
import { checkRules, type Rule } from "../stream/check.ts";
import type { Select } from "../stream/connections.ts";
import { findEffects, listSettled, listUnchecked } from "./effects.ts";
import { generalRules } from "./general.ts";
import { databaseOf, readSagaRows, type SagaRule } from "./saga-rows.ts";

export interface Violation {
  invariant: number;
  /** The key of the rows that break it: a saga's id, a service's name, or whatever a rule goes by. */
  subject: string;
  problem: string;
}

export interface Inspection {
  /** Every rule, with how many violations it found. */
  rules: { invariant: number; claim: string; violations: number }[];
  /** The first 100 of each rule. */
  violations: Violation[];
  violationCount: number;
  /** The first 100 steps that an operator settled elsewhere. They are excused. */
  settled: { id: string; step: string }[];
  settledCount: number;
  /** Steps whose effect the audit cannot see, as "service/saga/step". "*" if it found no definition. */
  unchecked: string[];
}

/** Checks the general rules and every service's own. */
export async function inspect(
  select: Select,
  project: Project,
  { acknowledged, kinds }: { acknowledged: string[]; kinds: SagaCount[] },
): Promise<Inspection> {
  const [read, effects] = [readSagaRows(project, acknowledged), findEffects(project)];
  const rules = withNumbers([
    ...generalRules(project, read, effects),
    ...project.audits.flatMap(({ service, rules: own = [] }) =>
      own.map((rule) => ({ ...rule, database: databaseOf(project.services, service) })),
    ),
  ]);
  // No invariant, but as a rule it shares their pass over the sagas.
  const settledSteps: SagaRule = { claim: "No step was settled", read, check: listSettled };
  const findings = await checkRules(select, [...rules, settledSteps]);
  const findingsOf = (rule: Rule) => findings.get(rule) ?? { count: 0, listed: [] };

  return {
    rules: rules.map((rule) => {
      const { invariant, claim } = rule;
      return { invariant, claim, violations: findingsOf(rule).count };
    }),
    violations: rules.flatMap((rule) =>
      findingsOf(rule).listed.map((found) => ({ invariant: rule.invariant, ...found })),
    ),
    violationCount: rules.reduce((sum, rule) => sum + findingsOf(rule).count, 0),
    settled: findingsOf(settledSteps).listed.map(({ subject: id, problem: step }) => ({
      id,
      step,
    })),
    settledCount: findingsOf(settledSteps).count,
    unchecked: listUnchecked(effects, kinds),
  };
}

function withNumbers(rules: Rule[]): (Rule & { invariant: number })[] {
  let highest = Math.max(...rules.map(({ invariant = 0 }) => invariant));
  return rules
    .map((rule) => ({ ...rule, invariant: rule.invariant ?? ++highest }))
    .sort((a, b) => a.invariant - b.invariant);
}
