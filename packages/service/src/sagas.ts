import type { Message } from "@bufbuild/protobuf";
import type { Database } from "@waybill/database";
import type { Job, Subscription } from "@waybill/messaging";
import type { Implementation } from "@waybill/rpc/runtime";
import type { Orchestrator, Participant, ParticipantOptions, SagaDefinition } from "@waybill/saga";
import {
  countBusySagas,
  createOrchestrator,
  createParticipation,
  type Engine,
  findStranded,
  type OrchestratorOptions,
  observeSagas,
  type Participating,
  sagaReplies,
  sagaTimeouts,
} from "@waybill/saga/runtime";
import { implementSagas } from "./admin/saga-rpc.ts";
import { createBacklogLimit, type ReserveSlot } from "./backlog-limit.ts";
import type { Parts } from "./parts.ts";

/** How a service takes part in sagas. Call these while it is wired. */
export interface SagaWiring<Tables> {
  /** Runs a saga here: its replies, timeouts, metrics and operator RPCs. Gives the way to start one. */
  orchestrate<Data>(
    definition: SagaDefinition<Data>,
    options?: OrchestratorOptions<Tables, Data>,
  ): Orchestrator<Tables, Data> & {
    /** For `idempotent`: refuses to start more once SAGA_MAX_BACKLOG are under way. */
    backlogLimit: ReserveSlot;
  };
  /** Serves a participant's commands here, for any saga in any service. */
  participate<State, Request extends Message>(
    participant: Participant<State, Request>,
    options: NoInfer<ParticipantOptions<Tables, State, Request>>,
  ): Participating<Tables>;
}

const TIMEOUT_INTERVAL_MS = 1000;

/** Collects a service's sagas and participants. `finish` gives what runs them, or throws if it must not start. */
export function wireSagas<Tables>(
  db: Database<Tables>,
  host: { service: string; stepTimeoutMs(): number; maxBacklog(): number },
): SagaWiring<Tables> & { finish(): Promise<Parts<Tables>> } {
  const engines: Engine<Tables, unknown>[] = [];
  const subscriptions: Subscription<Tables>[] = [];
  const jobs: Job[] = [];
  const names = new Set<string>();
  let finished = false;

  function claim(name: string): void {
    if (finished) throw new Error(`${name} comes too late. Add it while the service is wired.`);
    if (names.has(name)) throw new Error(`${name} is in this service twice.`);
    names.add(name);
  }

  return {
    orchestrate(definition, options = {}) {
      claim(`The saga "${definition.name}"`);
      const engine = createOrchestrator(definition, options, host);
      engines.push(engine as Engine<Tables, unknown>);
      const backlogLimit = createBacklogLimit({
        name: `${definition.name} sagas`,
        reason: "SAGAS_BUSY",
        limit: host.maxBacklog,
        countBacklog: (upTo) => countBusySagas(db, definition.name, upTo),
      });
      return { ...engine, backlogLimit };
    },

    participate(participant, options) {
      claim(`The participant "${participant.name}"`);
      for (const [, { command }] of participant.handlers) claim(`A handler of ${command.typeName}`);
      const participation = createParticipation(db, participant, options);
      subscriptions.push(participation.subscription);
      jobs.push(...participation.jobs);
      return participation;
    },

    async finish() {
      finished = true;
      const definitions = engines.map(({ definition }) => definition);
      const stranded = await findStranded(db, definitions);
      if (stranded.length > 0) throw new Error(`${stranded.join(".\n")}.`);
      observeSagas(
        db,
        definitions.map(({ name }) => name),
      );
      const rpc: Implementation[] = [implementSagas(db, engines)];
      return {
        rpc,
        jobs,
        subscriptions: [...subscriptions, ...engines.map(sagaReplies)],
        timers: engines.map((engine) => ({
          name: `${engine.definition.name} timeouts`,
          intervalMs: TIMEOUT_INTERVAL_MS,
          run: sagaTimeouts(db, engine),
        })),
      };
    },
  };
}
