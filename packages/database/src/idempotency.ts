import { type RawBuilder, sql } from "kysely";
import type { Executor } from "./database.ts";
import { prune } from "./prune.ts";
import type { AnyTransaction } from "./transaction/state.ts";

/** A key belongs to its owner: two callers may pick the same one. */
export interface IdempotencyKey {
  owner: string;
  key: string;
}

export interface Answer extends IdempotencyKey {
  /** Empty, as the response is, once the answer has been erased. */
  fingerprint: Uint8Array;
  response: Uint8Array;
  /** False if it is about its owner alone, so that nobody else's erasure need search it. */
  aboutOthers?: boolean;
}

/** For each key, the answer that is stored under it, if there is one. */
export async function findAnswers(
  db: Executor,
  keys: IdempotencyKey[],
): Promise<(Answer | undefined)[]> {
  // The limit makes each key a look-up of its own. A join would be planned while the table is empty.
  const { rows } = await sql<Answer>`
    select owner, key, fingerprint, response
    from unnest(${column(keys, "owner")}::text[], ${column(keys, "key")}::text[]) as asked (owner, key),
      lateral (
        select fingerprint, response, expires_at from idempotency_keys
        where owner = asked.owner and key = asked.key limit 1
      ) as stored
    where expires_at > now()`.execute(db);
  return keys.map(({ owner, key }) => rows.find((row) => row.owner === owner && row.key === key));
}

/**
 * Stores answers for 24 hours, beside their effects. If another transaction is storing one of the keys,
 * this waits for it, and is false if that one committed: the caller must then roll back.
 */
export async function storeAnswers(tx: AnyTransaction, answers: Answer[]): Promise<boolean> {
  const { numAffectedRows } = await storeAnswersStatement(answers).execute(tx);
  return numAffectedRows === BigInt(answers.length);
}

/** It affects fewer rows than there are answers if a key was taken. */
export function storeAnswersStatement(answers: Answer[]): RawBuilder<unknown> {
  // In order, so that two transactions cannot deadlock.
  return sql`
    insert into idempotency_keys (owner, key, fingerprint, response, about_others, expires_at)
    select distinct on (owner, key) owner, key, fingerprint, response, about_others, now() + interval '24 hours'
    from unnest(
      ${column(answers, "owner")}::text[], ${column(answers, "key")}::text[],
      ${column(answers, "fingerprint")}::bytea[], ${column(answers, "response")}::bytea[],
      ${answers.map(({ aboutOthers = true }) => aboutOthers)}::boolean[]
    ) as answer (owner, key, fingerprint, response, about_others)
    order by owner, key
    on conflict (owner, key) do update
      set fingerprint = excluded.fingerprint, response = excluded.response,
        about_others = excluded.about_others, expires_at = excluded.expires_at
      where idempotency_keys.expires_at <= now()`;
}

/** For when an owner's data is erased: their stored answers hold some of it. */
export async function forgetAnswers(db: Executor, owner: string): Promise<void> {
  await sql`delete from idempotency_keys where owner = ${owner}`.execute(db);
}

/** Empties the answers that hold this id. Their keys stay taken, or a retry would take effect twice. */
export async function eraseAnswersMentioning(db: Executor, id: string): Promise<void> {
  await sql`
    update idempotency_keys set fingerprint = '', response = '', about_others = false
    where about_others and position(${Buffer.from(id)}::bytea in response) > 0`.execute(db);
}

export function pruneAnswers(db: Executor): Promise<boolean> {
  return prune(db, "idempotency_keys", sql`expires_at <= now()`);
}

function column<Row, Name extends keyof Row>(rows: Row[], name: Name): Row[Name][] {
  return rows.map((row) => row[name]);
}
