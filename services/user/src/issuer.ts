import { hkdfSync, randomUUID } from "node:crypto";
import type { Caller } from "@waybill/context";
import { lockNames, transaction } from "@waybill/database";
import { claimsOf, TOKEN } from "@waybill/rpc";
import {
  CompactEncrypt,
  compactDecrypt,
  exportJWK,
  generateKeyPair,
  importJWK,
  type JWK,
  SignJWT,
} from "jose";
import type { Settings } from "./config.ts";
import { type Db, insertSigningKey, listSigningKeys, type SigningKey } from "./store.ts";

export interface Issuer {
  issue(caller: Caller): Promise<{ accessToken: string; expiresIn: number }>;
  publicKeys(): JWK[];
}

/** Signs tokens with a key that all replicas share. The first replica to start makes it. */
export async function openIssuer(db: Db, settings: Settings): Promise<Issuer> {
  const seal = new Uint8Array(
    hkdfSync("sha256", settings.SIGNING_KEY_SECRET, "", "signing keys", 32),
  );
  const key = await transaction(db, async (tx) => {
    await lockNames(tx, ["signing keys"]);
    const [newest] = await listSigningKeys(tx);
    if (newest) return newest;
    const first = await makeKey(seal);
    await insertSigningKey(tx, first);
    return first;
  });
  const privateKey = await unseal(key, seal);
  const expiresIn = Math.floor(settings.ACCESS_TOKEN_TTL / 1000);

  return {
    publicKeys: () => [key.publicJwk],
    async issue(caller) {
      const accessToken = await new SignJWT(claimsOf(caller))
        .setProtectedHeader({ alg: TOKEN.algorithm, kid: key.id })
        .setIssuer(TOKEN.issuer)
        .setAudience(TOKEN.audience)
        .setIssuedAt()
        .setExpirationTime(`${expiresIn}s`)
        .sign(privateKey);
      return { accessToken, expiresIn };
    },
  };
}

async function makeKey(seal: Uint8Array): Promise<SigningKey> {
  const id = randomUUID();
  const pair = await generateKeyPair(TOKEN.algorithm, { extractable: true });
  const privateJwk = Buffer.from(JSON.stringify(await exportJWK(pair.privateKey)));
  return {
    id,
    publicJwk: { ...(await exportJWK(pair.publicKey)), kid: id, alg: TOKEN.algorithm, use: "sig" },
    sealedPrivateJwk: await new CompactEncrypt(privateJwk)
      .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
      .encrypt(seal),
    signsFrom: new Date(),
  };
}

async function unseal(key: SigningKey, seal: Uint8Array): ReturnType<typeof importJWK> {
  const { plaintext } = await compactDecrypt(key.sealedPrivateJwk, seal).catch(() => {
    throw new Error(
      "SIGNING_KEY_SECRET is not the secret that the stored signing keys were encrypted with. " +
        "Restore it, or empty the signing_keys table, which signs everybody out.",
    );
  });
  return importJWK(JSON.parse(Buffer.from(plaintext).toString()), TOKEN.algorithm);
}
