import type { Database, Transaction } from "@waybill/database";
import { batchedWrite, insertStatement } from "@waybill/database/batch";
import { sql } from "kysely";
import type { Wording } from "./wording.ts";

export interface Mail extends Wording {
  id: string;
  userId: string;
  orderId: string;
  state: "PENDING" | "SENT" | "SKIPPED" | "REFUSED";
  createdAt: Date;
}

export interface Tables {
  mails: Mail;
}

export type Db = Database<Tables>;
export type Tx = Transaction<Tables>;

/** Leaves out a mail of a kind that its order has already. */
export const addMail = batchedWrite<Mail>(
  (mails) => sql`${insertStatement("mails", mails)} on conflict (order_id, kind) do nothing`,
);

/** Oldest first. */
export function findPendingMails(db: Db, orderIds: string[]): Promise<Mail[]> {
  return db
    .selectFrom("mails")
    .select(["id", "userId", "orderId", "kind", "subject", "body", "state", "createdAt"])
    .where("orderId", "=", sql<string>`any(${orderIds})`)
    .where("state", "=", "PENDING")
    .orderBy("id")
    .execute();
}

export async function saveStates(db: Db, mails: Pick<Mail, "id" | "state">[]): Promise<void> {
  const [ids, states] = [mails.map(({ id }) => id), mails.map(({ state }) => state)];
  await sql`
    update mails set state = (${states}::text[])[array_position(${ids}::uuid[], id)]
    where id = any(${ids})`.execute(db);
}

/** Everyone's, if there is no `userId`. */
export function listMails(
  db: Db,
  userId: string | undefined,
  beforeId: string | undefined,
  limit: number,
): Promise<Mail[]> {
  let query = db.selectFrom("mails").selectAll().orderBy("id", "desc").limit(limit);
  if (userId) query = query.where("userId", "=", userId);
  if (beforeId) query = query.where("id", "<", beforeId);
  return query.execute();
}
