import { hash } from "node:crypto";
import { RpcError } from "@waybill/rpc";
import { sql } from "kysely";
import type { User } from "./account.ts";
import { isPassword } from "./passwords.ts";
import type { Db } from "./store.ts";

const MAX_WRONG = 10;
const WINDOW_MS = 5 * 60_000;

/**
 * Gives the user if the password is theirs. Wrong passwords are counted by email, on all replicas
 * together and for unknown emails too, so no answer tells which emails have accounts.
 */
export async function checkPassword(
  db: Db,
  email: string,
  user: User | undefined,
  password: string,
): Promise<User | undefined> {
  const emailHash = hash("sha256", email, "buffer");
  await refuseIfThrottled(db, emailHash);
  const right = await isPassword(user?.passwordHash, password);
  // Again, or guesses sent all at once would each pass the first check.
  await refuseIfThrottled(db, emailHash);
  if (right) return user;

  await sql`
    insert into wrong_passwords as known values (${emailHash}, 1, ${new Date(Date.now() + WINDOW_MS)})
    on conflict (email_hash) do update set
      count = case when known.expires_at > now() then known.count + 1 else 1 end,
      expires_at = case when known.expires_at > now() then known.expires_at else excluded.expires_at end
  `.execute(db);
  return undefined;
}

async function refuseIfThrottled(db: Db, emailHash: Buffer): Promise<void> {
  const wrong = await db
    .selectFrom("wrongPasswords")
    .select(["count", "expiresAt"])
    .where("emailHash", "=", emailHash)
    .executeTakeFirst();
  const retryAfterMs = Number(wrong?.expiresAt) - Date.now();
  if (!wrong || wrong.count < MAX_WRONG || retryAfterMs <= 0) return;
  throw new RpcError(
    "RESOURCE_EXHAUSTED",
    "TOO_MANY_SIGN_INS",
    "Too many wrong passwords for this email. Wait, and try again.",
    { retryAfterMs },
  );
}
