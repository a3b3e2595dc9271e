import { hash, randomBytes, randomUUID } from "node:crypto";
import { prune } from "@waybill/database";
import type { Timer } from "@waybill/service";
import { sql } from "kysely";
import type { Db } from "./store.ts";

// A refresh token is a session's id and a secret. Each refresh replaces the secret.
const TOKEN = /^([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\.([\w-]+)$/;

function mint(id: string, ttlMs: number): { token: string; secretHash: Buffer; expiresAt: Date } {
  const secret = randomBytes(32).toString("base64url");
  return {
    token: `${id}.${secret}`,
    secretHash: hash("sha256", secret, "buffer"),
    expiresAt: new Date(Date.now() + ttlMs),
  };
}

/** Gives no token if the account was deleted, or its password changed, since the password was checked. */
export async function startSession(
  db: Db,
  user: { id: string; passwordHash: string },
  ttlMs: number,
): Promise<string | undefined> {
  const id = randomUUID();
  const { token, secretHash, expiresAt } = mint(id, ttlMs);
  const { numAffectedRows } = await sql`
    insert into sessions (id, user_id, secret_hash, expires_at)
    select ${id}, id, ${secretHash}, ${expiresAt} from users
    where id = ${user.id} and password_hash = ${user.passwordHash} for share`.execute(db);
  return numAffectedRows === 1n ? token : undefined;
}

/** An old token means that two parties hold the session, and we cannot tell which is the thief. So it ends. */
export async function rotateSession(
  db: Db,
  sent: string,
  ttlMs: number,
): Promise<{ userId: string; token: string } | undefined> {
  const [, id, secret] = TOKEN.exec(sent.trim()) ?? [];
  if (!(id && secret)) return undefined;
  const { token, ...next } = mint(id, ttlMs);
  const session = await db
    .updateTable("sessions")
    .set(next)
    .where("id", "=", id)
    .where("secretHash", "=", hash("sha256", secret, "buffer"))
    .where("expiresAt", ">", new Date())
    .returning("userId")
    .executeTakeFirst();
  if (!session) await endSession(db, sent);
  return session && { userId: session.userId, token };
}

export async function endSession(db: Db, token: string): Promise<void> {
  const [, id] = TOKEN.exec(token.trim()) ?? [];
  if (id) await db.deleteFrom("sessions").where("id", "=", id).execute();
}

export async function endSessionsOf(db: Db, userId: string): Promise<void> {
  await db.deleteFrom("sessions").where("userId", "=", userId).execute();
}

export function pruneSessions(db: Db): Timer {
  const expired = (table: string): Promise<boolean> => prune(db, table, sql`expires_at <= now()`);
  return {
    name: "session pruning",
    intervalMs: 60_000,
    run: async () => [await expired("sessions"), await expired("wrong_passwords")].includes(true),
  };
}
