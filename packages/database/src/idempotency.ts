import { sql } from "kysely";
import type { Executor } from "./database.ts";
import { prune } from "./prune.ts";
import type { AnyTransaction } from "./transaction.ts";

/** A key belongs to its owner: two callers may pick the same one. */
export interface IdempotencyKey {
  owner: string;
  key: string;
}

export interface StoredAnswer {
  fingerprint: Uint8Array;
  response: Uint8Array;
}

export async function findAnswer(
  db: Executor,
  { owner, key }: IdempotencyKey,
): Promise<StoredAnswer | undefined> {
  const { rows } = await sql<StoredAnswer>`
    select fingerprint, response from idempotency_keys
    where owner = ${owner} and key = ${key} and expires_at > now()`.execute(db);
  return rows[0];
}

/**
 * Stores an answer for 24 hours, beside its effect. If another transaction is storing the same key,
 * this waits for it, and is false if that one committed: the caller must then roll back.
 */
export async function storeAnswer(
  tx: AnyTransaction,
  { owner, key }: IdempotencyKey,
  { fingerprint, response }: StoredAnswer,
): Promise<boolean> {
  const { numAffectedRows } = await sql`
    insert into idempotency_keys (owner, key, fingerprint, response, expires_at)
    values (${owner}, ${key}, ${fingerprint}, ${response}, now() + interval '24 hours')
    on conflict (owner, key) do update
      set fingerprint = excluded.fingerprint, response = excluded.response, expires_at = excluded.expires_at
      where idempotency_keys.expires_at <= now()`.execute(tx);
  return numAffectedRows === 1n;
}

/** For when an owner's data is erased: their stored answers hold some of it. */
export async function forgetAnswers(db: Executor, owner: string): Promise<void> {
  await sql`delete from idempotency_keys where owner = ${owner}`.execute(db);
}

export function pruneAnswers(db: Executor): Promise<boolean> {
  return prune(db, "idempotency_keys", sql`expires_at <= now()`);
}
