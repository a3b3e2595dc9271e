import type { Message } from "@bufbuild/protobuf";
import { type Database, type Transaction, transaction } from "@waybill/database";
import { enqueue, type Job, publish, type Subscription, subscribe } from "@waybill/messaging";
import { routeOf } from "@waybill/messaging/runtime";
import type { Outcome, Participant, Phase } from "../participant.ts";
import { answerPending, isPending, type Loaded, receiveCommand } from "../participation.ts";
import { readParticipations, saveParticipations } from "./participations.ts";

interface Storage<Tables, State, Request> {
  /** Locks and reads what these sagas concern. `requests` are their actions' commands, new or remembered. */
  load(tx: Transaction<Tables>, batch: { ids: string[]; requests: Request[] }): Promise<State>;
  save(tx: Transaction<Tables>, state: State): unknown;
}

/** Only a participant with no state does without `load` and `save`. */
export type ParticipantOptions<Tables, State, Request extends Message> = Hooks<
  Tables,
  State,
  Request
> &
  Partial<Storage<Tables, State, Request>> &
  (undefined extends State ? unknown : Storage<Tables, State, Request>);

interface Hooks<Tables, State, Request> {
  /** Runs after each command, in its trace and with its flags. A message that it gives replaces the reply. */
  afterCommand?(
    tx: Transaction<Tables>,
    command: { id: string; state: State; reply: Message | undefined },
  ): Message | undefined;
  /**
   * Answers a phase whose handler said "pending", outside any transaction. It is tried until it gives a
   * reply other than `waiting`, and may be repeated after that, so give the outside system the saga's id as an idempotency key.
   */
  work?: Partial<Record<Phase, (request: Request, round: number) => Promise<Outcome>>>;
}

export interface Participating<Tables> {
  /** Answers a pending phase, as when a person has decided. False if that phase is not pending. */
  answer(tx: Transaction<Tables>, id: string, phase: Phase, reply?: Message): Promise<boolean>;
}

/** Serves a participant's commands a batch at a time: load, apply its rules, reply, save. */
export function createParticipation<Tables, State, Request extends Message>(
  db: Database<Tables>,
  participant: Participant<State, Request>,
  { load, save, afterCommand, work = {} }: ParticipantOptions<Tables, State, Request>,
): Participating<Tables> & { subscription: Subscription<Tables>; jobs: Job[] } {
  type Tx = Transaction<Tables>;
  type Work = (loaded: Loaded<State, Request>) => Promise<void>;
  const { name, records, handlers } = participant;
  const jobKind = `participant ${name}`;
  const routes = new Map(handlers.map(([, { command }]) => [command.typeName, routeOf(command)]));
  const idOf = (command: Message): string => routes.get(command.$typeName)?.keyOf(command) ?? "";
  const isRequest = (message: Message | undefined): message is Request =>
    message?.$typeName === participant.action.command.typeName;
  if (records && Object.keys(work).length > 0)
    throw new Error(
      `"${name}" keeps its own records, so it needs a job of its own in place of \`work\`.`,
    );
  if (work.action && participant.undo?.whilePending)
    throw new Error(
      `"${name}" has \`work\` for its action, which an undo cannot stop. Drop \`whilePending\`.`,
    );

  async function withLoaded(tx: Tx, ids: string[], commands: readonly Message[], apply: Work) {
    const stored = records
      ? new Map()
      : await readParticipations(tx, participant, ids, { lock: true });
    const requests = [...commands, ...stored.values().map(({ request }) => request)].filter(
      isRequest,
    );
    const state = (await load?.(tx, { ids, requests })) as State;
    const participations: Loaded<State, Request>["participations"] = new Map(stored);
    await apply({ participant, state, participations });
    await save?.(tx, state);
    const changed = [...participations].filter(([id, latest]) => latest !== stored.get(id));
    saveParticipations(tx, participant, changed);
  }

  function sendReply(
    tx: Tx,
    loaded: Loaded<State, Request>,
    id: string,
    reply: Message | undefined,
  ) {
    const message = afterCommand?.(tx, { id, state: loaded.state, reply }) ?? reply;
    if (message) publish(tx, message);
    const latest = loaded.participations.get(id);
    if (latest && isPending(participant, latest) && work[latest.phase]) enqueue(tx, jobKind, id);
  }

  /** With a `round`, an answer from an earlier round is not taken for this one's. */
  async function answer(tx: Tx, id: string, phase: Phase, reply?: Message, round?: number) {
    if (records)
      throw new Error(`"${name}" keeps its own records, so it publishes its own answers.`);
    let wasPending = false;
    await withLoaded(tx, [id], [], async (loaded) => {
      const known = loaded.participations.get(id);
      wasPending =
        known?.phase === phase &&
        isPending(participant, known) &&
        (round ?? known.round) === known.round;
      if (wasPending) sendReply(tx, loaded, id, answerPending(loaded, id, phase, reply));
    });
    return wasPending;
  }

  const job: Job = {
    kind: jobKind,
    async run(id) {
      const known = (await readParticipations(db, participant, [id], { lock: false })).get(id);
      const doWork = known && isPending(participant, known) && work[known.phase];
      if (!doWork) return "done";
      const outcome = await doWork(known.request as Request, known.round ?? 1);
      if (outcome === "pending") return "not yet";
      await transaction(db, (tx) => answer(tx, id, known.phase, outcome ?? undefined, known.round));
      return outcome && isPending(participant, { reply: outcome }) ? "not yet" : "done";
    },
  };

  const commands = handlers.map(([, { command }]) => command);
  return {
    answer,
    jobs: Object.keys(work).length > 0 ? [job] : [],
    subscription: subscribe(
      commands,
      (tx: Tx, { messages, each }) =>
        withLoaded(tx, [...new Set(messages.map(idOf))], messages, (loaded) =>
          each((command) => sendReply(tx, loaded, idOf(command), receiveCommand(loaded, command))),
        ),
      { loadsAhead: true },
    ),
  };
}
