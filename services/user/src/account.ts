import { hash, verify } from "@node-rs/argon2";
import { v7 as uuidv7 } from "uuid";
import type { User } from "./store.ts";

/** OWASP's minimum for Argon2id, which is the library's default algorithm. */
const ARGON2 = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

const decoyHash = hash("no account has this password", ARGON2);

export function normalizeEmail(email: string): string {
  return email.toLowerCase();
}

export async function newUser(
  { email, name, password }: { email: string; name: string; password: string },
  roles: User["roles"],
): Promise<User> {
  const passwordHash = await hash(password.normalize("NFKC"), ARGON2);
  return {
    id: uuidv7(),
    email: normalizeEmail(email),
    name,
    passwordHash,
    roles,
    createdAt: new Date(),
  };
}

/** Takes as long for an unknown user, so that timing does not tell which emails have accounts. */
export async function isPasswordOf(user: User | undefined, password: string): Promise<boolean> {
  const matches = await verify(user?.passwordHash ?? (await decoyHash), password.normalize("NFKC"));
  return matches && user !== undefined;
}
