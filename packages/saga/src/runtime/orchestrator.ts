import type { Message } from "@bufbuild/protobuf";
import { type Context, currentContext, withFlags } from "@waybill/context";
import { afterCommit, type Executor, type Transaction } from "@waybill/database";
import { publish, toStorableText } from "@waybill/messaging";
import { sql } from "kysely";
import { v7 as uuidv7 } from "uuid";
import { type SagaDefinition, stateOf } from "../definition.ts";
import { advance, type SagaEvent } from "../interpreter.ts";
import { nameOf } from "../messages.ts";
import { newSaga } from "../saga.ts";
import { reportChange } from "./observe.ts";
import {
  type HistoryEntry,
  listHistory,
  lockSagas,
  type StoredSaga,
  saveSaga,
  selectSagas,
} from "./store.ts";

export interface Change<Data> {
  saga: StoredSaga<Data>;
  /** Undefined for a saga that has just started. */
  before: StoredSaga<Data> | undefined;
  entry: HistoryEntry;
}

export interface OrchestratorOptions<Tables, Data> {
  /** Runs after each event, in its transaction: the place for the service's own rows and messages. */
  onChange?(tx: Transaction<Tables>, change: Change<Data>): unknown;
}

/** The saga after an event. Undefined if the event does not apply to it, or there is no such saga. */
type Changed<Data> = Promise<StoredSaga<Data> | undefined>;

/**
 * Runs the sagas of one definition. A new state, its history and its commands all go into the caller's
 * transaction, so they happen together or not at all.
 */
export interface Orchestrator<Tables, Data> {
  definition: SagaDefinition<Data>;
  /** Participants know a saga by its id alone, so each gets a new one: a UUIDv7. */
  start(tx: Transaction<Tables>, data: Data): Promise<StoredSaga<Data>>;
  find(db: Executor, id: string): Promise<StoredSaga<Data> | undefined>;
  /** Keeps it from changing until `tx` ends. Lock a saga before any row that its `onChange` writes. */
  lock(tx: Transaction<Tables>, id: string): Promise<StoredSaga<Data> | undefined>;
  /** What has been committed. */
  history(
    db: Executor,
    id: string,
    range?: { after?: number; upTo?: number },
  ): Promise<HistoryEntry[]>;
  /** Gives a `waitFor` step its answer. */
  signal(tx: Transaction<Tables>, id: string, message: Message): Changed<Data>;
  cancel(tx: Transaction<Tables>, id: string, detail?: string): Changed<Data>;
  /** Clears its failures, and sends its unanswered commands again. */
  retry(tx: Transaction<Tables>, id: string, detail?: string): Changed<Data>;
  /** Puts an event of the service's own into the history, such as "SHIPPED", and may change the data. */
  record(tx: Transaction<Tables>, id: string, name: string, data?: Partial<Data>): Changed<Data>;
}

/** What the package's own consumer, timer and RPCs need besides. */
export interface Engine<Tables, Data> extends Orchestrator<Tables, Data> {
  /** Tests may choose the id. */
  start(tx: Transaction<Tables>, data: Data, id?: string): Promise<StoredSaga<Data>>;
  /** What the replies to a saga's commands carry in their trace context. */
  addressOf(id: string): string;
  lockAll(tx: Transaction<Tables>, ids: string[]): Promise<void>;
  /** For sagas that `tx` has locked in some other way. */
  noteLocked(tx: Transaction<Tables>, sagas: StoredSaga<Data>[]): void;
  apply(tx: Transaction<Tables>, id: string, event: SagaEvent<Data>): Changed<Data>;
}

/** What a transaction has locked or changed, so that it reads each saga once. */
interface Session<Data> {
  /** Undefined for an id that was looked for and not found. */
  sagas: Map<string, StoredSaga<Data> | undefined>;
  /** The calls that have started a saga in it. */
  calls: Set<Context["signal"]>;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function createOrchestrator<Tables, Data>(
  definition: SagaDefinition<Data>,
  { onChange }: OrchestratorOptions<Tables, Data>,
  { service, stepTimeoutMs }: { service: string; stepTimeoutMs(): number },
): Engine<Tables, Data> {
  type Tx = Transaction<Tables>;
  const { name } = definition;
  const addressOf = (id: string): string => `${service}/${name}/${id}`;
  const sessions = new WeakMap<Tx, Session<Data>>();

  function sessionOf(tx: Tx): Session<Data> {
    const session = sessions.get(tx) ?? { sagas: new Map(), calls: new Set() };
    sessions.set(tx, session);
    return session;
  }

  function noteLocked(tx: Tx, locked: StoredSaga<Data>[]): void {
    for (const saga of locked) sessionOf(tx).sagas.set(saga.id, saga);
  }

  async function lockAll(tx: Tx, ids: string[]): Promise<void> {
    const { sagas } = sessionOf(tx);
    const missing = ids
      .map((id) => id.toLowerCase())
      .filter((id) => !sagas.has(id) && UUID.test(id));
    if (missing.length === 0) return;
    const locked = await lockSagas<Data>(tx, name, missing);
    for (const id of missing) sagas.set(id, undefined);
    noteLocked(tx, locked);
  }

  async function lock(tx: Tx, id: string): Promise<StoredSaga<Data> | undefined> {
    await lockAll(tx, [id]);
    return sessionOf(tx).sagas.get(id.toLowerCase());
  }

  async function change(tx: Tx, before: StoredSaga<Data>, event: SagaEvent<Data>): Changed<Data> {
    const now = new Date();
    const clock = { now: now.getTime(), stepTimeoutMs: stepTimeoutMs() };
    const transition = advance(definition, before, event, clock);
    if (!transition) return undefined;

    const context = currentContext();
    const [sequence, state] = [before.sequence + 1, stateOf(definition, transition.saga)];
    const saga = { ...before, ...transition.saga, state, sequence, updatedAt: now };
    const entry: HistoryEntry = {
      sequence,
      type: transition.entry.type,
      step: transition.entry.step ?? "",
      state,
      sent: transition.sent.map(({ schema }) => nameOf(schema)),
      detail: toStorableText(transition.entry.detail ?? ""),
      actor: actorOf(context) ?? "",
      createdAt: now,
    };
    const made = { saga, before: sequence === 1 ? undefined : before, entry };
    saveSaga(tx, made);
    noteLocked(tx, [saga]);
    // With the flags that the saga was started under, even if a later request moved it on.
    const trail = {
      ...withFlags(context.trail, saga.trail["x-flags"]),
      "x-saga": addressOf(saga.id),
    };
    for (const { message } of transition.sent) publish(tx, message, trail);

    await onChange?.(tx, made);
    afterCommit(tx, () => reportChange(made));
    return saga;
  }

  async function apply(tx: Tx, id: string, event: SagaEvent<Data>): Changed<Data> {
    const saga = await lock(tx, id);
    return saga && change(tx, saga, event);
  }

  return {
    definition,
    addressOf,
    lock,
    lockAll,
    noteLocked,
    apply,

    async start(tx, data, id = uuidv7()) {
      const { calls } = sessionOf(tx);
      const [context, now] = [currentContext(), new Date()];
      // One call may start many. Its key goes with the first, so that a key found twice means two calls.
      const idempotencyKey = calls.has(context.signal) ? null : (context.idempotencyKey ?? null);
      calls.add(context.signal);
      const blank: StoredSaga<Data> = {
        ...newSaga(id, data),
        name,
        state: "",
        sequence: 0,
        startedBy: actorOf(context) ?? null,
        idempotencyKey,
        trail: context.trail,
        createdAt: now,
        updatedAt: now,
      };
      return (await change(tx, blank, { type: "start" })) as StoredSaga<Data>;
    },

    async find(db, id) {
      const own = sessions.get(db as Tx)?.sagas.get(id.toLowerCase());
      if (own || !UUID.test(id)) return own;
      return (await selectSagas<Data>(db, sql`where name = ${name} and id = ${id}`))[0];
    },

    async signal(tx, id, message) {
      if (!definition.replies.get(message.$typeName)?.step.waits)
        throw new Error(`No step of the ${name} saga waits for a ${message.$typeName}.`);
      return apply(tx, id, { type: "reply", message });
    },

    history: (db, id, range) => listHistory(db, name, id, range),
    cancel: (tx, id, detail) => apply(tx, id, { type: "cancel", detail }),
    retry: (tx, id, detail) => apply(tx, id, { type: "retry", detail }),
    record: (tx, id, event, data) => apply(tx, id, { type: "record", name: event, data }),
  };
}

function actorOf({ caller }: Context): string | undefined {
  return caller?.id ? `${caller.kind}:${caller.id}` : undefined;
}
