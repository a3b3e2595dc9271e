import { hash } from "node:crypto";
import { RpcError } from "@waybill/rpc";
import { sql } from "kysely";
import type { User } from "./account.ts";
import { isPassword } from "./passwords.ts";
import type { Db } from "./store.ts";

const MAX_WRONG = 10;
const WINDOW_MS = 5 * 60_000;

interface Tally {
  count: number;
  expiresAt: Date;
}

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
  // Only to spare the hashing. The count below is what decides.
  refuseIfOver(
    await db
      .selectFrom("wrongPasswords")
      .select(["count", "expiresAt"])
      .where("emailHash", "=", emailHash)
      .executeTakeFirst(),
  );
  const wrong = Number(!(await isPassword(user?.passwordHash, password)));

  // Right and wrong guesses queue alike on this row, so however many come at once, ten get an answer.
  const { rows } = await sql<Tally>`
    insert into wrong_passwords as known values (${emailHash}, ${wrong}, ${new Date(Date.now() + WINDOW_MS)})
    on conflict (email_hash) do update set
      count = case when known.expires_at > now() then known.count else 0 end + excluded.count,
      expires_at = case when known.expires_at > now() and known.count > 0 then known.expires_at else excluded.expires_at end
    returning count - ${wrong} as count, expires_at`.execute(db);
  refuseIfOver(rows[0]);
  return wrong ? undefined : user;
}

function refuseIfOver(earlier: Tally | undefined): void {
  const retryAfterMs = Number(earlier?.expiresAt) - Date.now();
  if (!earlier || earlier.count < MAX_WRONG || retryAfterMs <= 0) return;
  throw new RpcError(
    "RESOURCE_EXHAUSTED",
    "TOO_MANY_SIGN_INS",
    "Too many wrong passwords for this email. Wait, and try again.",
    { retryAfterMs },
  );
}
