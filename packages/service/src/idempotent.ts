import { createHash } from "node:crypto";
import { create, fromBinary, type Message, toBinary } from "@bufbuild/protobuf";
import { type Database, readDurably, type Transaction, transaction } from "@waybill/database";
import { batchedStatement } from "@waybill/database/batch";
import {
  type Answer,
  finalWrite,
  findAnswers,
  healthOf,
  type IdempotencyKey,
  isUnavailable,
  storeAnswersStatement,
} from "@waybill/database/runtime";
import { type CallContext, invalid, RpcError } from "@waybill/rpc";
import { type Implementation, rulesOf } from "@waybill/rpc/runtime";
import type { ReserveSlot } from "./backlog-limit.ts";

declare const COMMITTED: unique symbol;

/** Only `commit` makes one, so a handler cannot answer without storing its key. */
type Committed<Response> = Response & { readonly [COMMITTED]: true };

export interface KeyedContext<Tables> extends CallContext {
  /** Runs the call's one transaction. What `work` returns is the response, and is stored with it. */
  commit<Response extends object>(
    work: (tx: Transaction<Tables>) => Promise<Response>,
  ): Promise<Committed<Response>>;
  /** @deprecated Use `commit`, which shares a commit whenever it can. */
  commitShared<Response extends object>(
    work: (tx: Transaction<Tables>) => Response | Promise<Response>,
  ): Promise<Committed<Response>>;
}

export interface IdempotentOptions {
  /** Refuses a call that has a new key, before the handler runs, while too much is unfinished. */
  backlogLimit?: ReserveSlot;
}

const keyedHandlers = new WeakSet<object>();

/**
 * Makes a handler honour `Idempotency-Key`. A known key gets its first answer before the handler
 * runs, so a retry succeeds whatever has changed since. A failure changes nothing and is not stored.
 */
export function idempotent<Tables, Request extends Message, Response extends object>(
  db: Database<Tables>,
  handle: (request: Request, context: KeyedContext<Tables>) => Promise<Committed<Response>>,
  { backlogLimit }: IdempotentOptions = {},
): (request: Request, context: CallContext) => Promise<Response> {
  const findAnswer = batchedStatement((keys: IdempotencyKey[]) => findAnswers(db, keys));

  async function handler(request: Request, context: CallContext): Promise<Response> {
    const { method, caller, idempotencyKey } = context;
    async function run(answerTo?: (response: object) => Answer): Promise<Response> {
      using _slot = await backlogLimit?.(caller.id);
      const commit: KeyedContext<Tables>["commitShared"] = (work) =>
        transaction(db, async (tx) => {
          const response = await work(tx);
          if (answerTo) storeAnswer(tx, answerTo(response));
          return response as never;
        });
      return await handle(request, { ...context, commit, commitShared: commit });
    }
    if (idempotencyKey === undefined) return run();

    const key = { owner: `${caller.kind}:${caller.id}`, key: idempotencyKey };
    const fingerprint = createHash("sha256")
      .update(`${method.parent.typeName}/${method.name}\0`)
      .update(toBinary(method.input, request))
      .digest();

    async function replay(): Promise<Response | undefined> {
      const found = await findAnswer(key);
      // The first try's commit may show here and yet have reached no standby.
      const stored =
        found && healthOf(db).replicated ? await readDurably(() => findAnswer(key)) : found;
      if (!stored) return undefined;
      if (stored.fingerprint.length === 0) throw answerErased();
      if (fingerprint.equals(stored.fingerprint))
        return fromBinary(method.output, stored.response) as Response;
      const message = "was used for a different request; send a new key";
      throw invalid([{ field: "Idempotency-Key", message }], "IDEMPOTENCY_KEY_REUSED");
    }

    const earlier = await replay();
    if (earlier) return earlier;
    try {
      return await run((answer) => {
        const response = toBinary(method.output, create(method.output, answer as Message));
        const isOwn =
          caller.kind === "user" && !caller.admin && Buffer.from(response).includes(caller.id);
        return { ...key, fingerprint, response, aboutOthers: !isOwn };
      });
    } catch (error) {
      if (isUnavailable(error) || (error instanceof RpcError && error.code === "UNAVAILABLE"))
        throw error;
      // A twin may have committed meanwhile: we lost on the key, or on a conflict that it caused.
      const twin = await replay();
      if (twin) return twin;
      throw error;
    }
  }
  keyedHandlers.add(handler);
  return handler;
}

const storeAnswer = finalWrite<Answer, unknown>({
  table: "idempotency_keys",
  prepare: (answers) => ({
    statement: storeAnswersStatement(answers),
    check({ numAffectedRows }) {
      if (numAffectedRows === BigInt(answers.length)) return;
      const message = "Another request took this key. Try again.";
      throw new RpcError("ABORTED", "IDEMPOTENCY_KEY_IN_USE", message);
    },
  }),
});

function answerErased(): RpcError {
  const message =
    "A request with this key has taken effect. Its answer was erased with the account that it was about.";
  return new RpcError("FAILED_PRECONDITION", "ANSWER_ERASED", message);
}

/** Clients retry any call that carries a key, so a method that promises to honour it must. */
export function assertKeysHonoured({ service, handlers }: Implementation): void {
  for (const method of service.methods) {
    const { name, idempotencyKey } = rulesOf(method);
    if (idempotencyKey !== "ignored" && !keyedHandlers.has(handlers[method.localName] ?? {})) {
      throw new Error(`${name} takes an idempotency key. Wrap its handler in idempotent().`);
    }
  }
}
