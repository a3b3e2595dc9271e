import type { Database } from "@waybill/database";
import type { Role } from "@waybill/proto/user/v1/user_service_pb";
import type { JWK } from "jose";

export interface User {
  id: string;
  email: string;
  name: string;
  passwordHash: string;
  roles: Exclude<keyof typeof Role, "UNSPECIFIED">[];
  createdAt: Date;
}

export interface SigningKey {
  id: string;
  publicJwk: JWK;
  sealedPrivateJwk: string;
  signsFrom: Date;
}

export interface Tables {
  users: User;
  signingKeys: SigningKey;
}

export type Db = Database<Tables>;

const USER = ["id", "email", "name", "passwordHash", "roles", "createdAt"] as const;

/** False if the email is taken. */
export async function insertUser(db: Db, user: User): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await db
    .insertInto("users")
    .values(user)
    .onConflict((conflict) => conflict.column("email").doNothing())
    .executeTakeFirst();
  return numInsertedOrUpdatedRows === 1n;
}

export function findUser(db: Db, id: string): Promise<User | undefined> {
  return db.selectFrom("users").select(USER).where("id", "=", id).executeTakeFirst();
}

export function findUserByEmail(db: Db, email: string): Promise<User | undefined> {
  return db.selectFrom("users").select(USER).where("email", "=", email).executeTakeFirst();
}

/** Newest first. */
export function listSigningKeys(db: Db): Promise<SigningKey[]> {
  return db.selectFrom("signingKeys").selectAll().orderBy("signsFrom", "desc").execute();
}

export async function insertSigningKey(db: Db, key: SigningKey): Promise<void> {
  await db.insertInto("signingKeys").values(key).execute();
}
