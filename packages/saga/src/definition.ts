import type { DescMessage } from "@bufbuild/protobuf";
import { checkDefinition } from "./check-definition.ts";
import { listReplies, type ReplyKind } from "./messages.ts";
import type { Saga } from "./saga.ts";
import { type Exchange, exchangesOf, POINT_OF_NO_RETURN, type Step } from "./steps.ts";

interface SagaOptions<Data> {
  steps: (Step<Data> | Step<Data>[] | typeof POINT_OF_NO_RETURN)[];
  /** Whether it may be cancelled now, even if it has completed. Default: up to the point of no return. */
  cancellable?(saga: Saga<Data>): boolean;
  /** The business's own word for where a saga stands, for its history and for operators. Default: its status. */
  state?(saga: Saga<Data>): string;
  /** Undoes one stage at a time, the last first. By default all undos are sent at once. */
  undoInReverse?: boolean;
}

export interface ExpectedReply<Data> {
  schema: DescMessage;
  kind: ReplyKind;
  step: Step<Data>;
  /** The step itself, or its undo. */
  exchange: Exchange<Data>;
}

export interface SagaDefinition<Data> extends Omit<SagaOptions<Data>, "steps"> {
  name: string;
  /** The steps of one stage run in parallel. */
  stages: Step<Data>[][];
  /** The index of the first stage after the point of no return. */
  firstFinalStage: number;
  steps: Map<string, Step<Data>>;
  /** By their type's full name. */
  replies: Map<string, ExpectedReply<Data>>;
}

const definitions = new WeakSet<object>();

/**
 * Declares a saga, or throws with all that is wrong with it. Give the constant its type, as in
 * `const booking: SagaDefinition<Booking> = …`, and every function in it knows the saga's data.
 */
export function defineSaga<Data>(name: string, options: SagaOptions<Data>): SagaDefinition<Data> {
  const stages = options.steps.flatMap((entry) =>
    entry === POINT_OF_NO_RETURN ? [] : [[entry].flat() as Step<Data>[]],
  );
  const point = options.steps.indexOf(POINT_OF_NO_RETURN);
  const firstFinalStage = point < 0 ? stages.length : point;
  const problems = [
    ...checkDefinition(name, stages, firstFinalStage, options.cancellable !== undefined),
  ];
  if (point !== options.steps.lastIndexOf(POINT_OF_NO_RETURN))
    problems.push("it has more than one point of no return");
  if (problems.length > 0)
    throw new Error(`The saga "${name}" is wrongly defined:\n  ${problems.join("\n  ")}`);

  const steps = stages.flat();
  const replies = steps.flatMap((step) =>
    exchangesOf(step).flatMap((exchange) =>
      listReplies(exchange).map(([kind, schema]) => ({ schema, kind, step, exchange })),
    ),
  );
  const definition = {
    ...options,
    name,
    stages,
    firstFinalStage,
    steps: new Map(steps.map((step) => [step.name, step])),
    replies: new Map(replies.map((reply) => [reply.schema.typeName, reply])),
  };
  definitions.add(definition);
  return definition;
}

/** For tools that find sagas among a module's exports. */
export function isSagaDefinition(value: unknown): value is SagaDefinition<unknown> {
  return definitions.has(value as object);
}

export function stateOf<Data>(definition: SagaDefinition<Data>, saga: Saga<Data>): string {
  return definition.state?.(saga) ?? saga.status;
}
