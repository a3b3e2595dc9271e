import { execFile } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { UserService } from "@waybill/proto/user/v1/user_service_pb";
import { readManifests } from "@waybill/stack";
import { eventually, findTraces, ownServices, query, uniqueName } from "@waybill/testing";
import { decodeJwt } from "jose";
import { afterAll, expect, test } from "vitest";
import { AUDIENCE, newKey, startProvider } from "./provider.test-support.ts";

const provider = await startProvider();
afterAll(() => provider[Symbol.asyncDispose]());
const early = await provider.token();
provider.state = "down";

const stack = await ownServices({
  without: readManifests()
    .map(({ name }) => name)
    .filter((name) => name !== "gateway" && name !== "user"),
  env: {
    OIDC_ISSUER: provider.issuer,
    OIDC_AUDIENCE: `other,${AUDIENCE}`,
    OIDC_ROLES_CLAIM: "realm_access.roles",
    OIDC_ADMIN_ROLE: "operator",
    OIDC_KEYS_REFRESH: "2s",
  },
});
const { gateway, databases } = stack.info();

async function call(route, token, body) {
  const [method, path] = route.split(" ");
  const response = await fetch(gateway + path, {
    method,
    headers: {
      "content-type": "application/json",
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: body && JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, ...(await response.json()) };
}

async function restartWith(name, env) {
  const { process, setEnv } = stack.replicas.find(({ label }) => label === name);
  setEnv(env);
  await process.stop();
  await process.start();
}

const me = (token) => call("GET /v1/users/me", token);
const signIn = (email, password = "waybill-demo") =>
  call("POST /v1/sessions", "", { email, password });
const register = (email) =>
  call("POST /v1/users", "", { email, name: "Ann", password: "long enough" });
const isAdmin = async (token) =>
  (await call(`GET /v1/users/${admin.user.id}`, token)).status === 200;
const OPERATOR = { realm_access: { roles: ["operator"] } };
const admin = await signIn("admin@example.com");

test("with the provider down the system starts, passwords work, and its tokens get 503 until it is back", async () => {
  const { status, headers } = await me(early);

  expect([status, headers.get("retry-after")]).toEqual([503, "1"]);
  // More than would open the gateway's circuit breaker, if they counted as the user service's faults.
  for (let count = 0; count < 30; count++) expect((await me(early)).status).toBe(503);
  expect((await signIn("admin@example.com")).status).toBe(200);
  expect((await me(admin.accessToken)).user.email).toBe("admin@example.com");
  expect((await call("GET /.well-known/jwks.json", early)).status).toBe(200);
  provider.state = "up";
  await eventually(async () => expect((await me(early)).status).toBe(200));
});

test("a token works over REST and Connect, and buys one of ours that does not outlive it", async () => {
  const token = await provider.token({ name: "Ann" });
  const { user } = await me(token);
  const { accessToken } = await call("POST /v1/tokens:exchange", "", { token });

  expect(user).toMatchObject({ name: "Ann", email: "", roles: ["ROLE_CUSTOMER"] });
  expect((await call("POST /user.v1.UserService/GetCurrentUser", token, {})).user).toEqual(user);
  expect((await me(accessToken)).user).toEqual(user);
  expect(decodeJwt(accessToken).exp).toBe(decodeJwt(token).exp);
  expect((await call(`PATCH /v1/users/${user.id}`, token, { name: "Bo" })).user.name).toBe("Bo");
  expect((await call("DELETE /v1/users/me", token)).status).toBe(405);
});

test("a token for another audience or issuer gets 401, as does a cached one once it expires", async () => {
  for (const claims of [{ aud: "wrong" }, { iss: `${provider.issuer}/` }, { exp: 1 }]) {
    const token = await provider.token(claims);
    const overConnect = await call("POST /user.v1.UserService/GetCurrentUser", token, {});
    expect([(await me(token)).status, overConnect.status]).toEqual([401, 401]);
  }

  const exp = Math.ceil(Date.now() / 1000) + 3;
  const token = await provider.token({ exp });
  expect((await me(token)).status).toBe(200);
  await sleep(exp * 1000 + 10 - Date.now());
  expect((await me(token)).error.message).toContain("expired");
});

test("each subject gets one account of its own, however many first requests come at once", async () => {
  const subjects = [
    "auth0|abc",
    "Auth0|abc",
    "admin@example.com",
    "😀".repeat(255),
    admin.user.id,
    "service:user",
  ];
  const count = async () => (await query(databases.user, "select id from users")).length;
  const before = await count();

  for (const sub of subjects) {
    const tokens = await Promise.all(
      Array.from({ length: 8 }, () => provider.token({ sub, kind: "service", roles: ["admin"] })),
    );
    const answers = await Promise.all(tokens.map(me));
    expect(new Set(answers.map(({ status, user }) => `${status} ${user?.id}`)).size).toBe(1);
    expect(await isAdmin(tokens[0])).toBe(false);
  }
  expect(await count()).toBe(before + subjects.length);
  for (const sub of [undefined, "a\0b", "x".repeat(5000)])
    expect((await me(await provider.token({ sub }))).status).toBe(401);
});

test("an email links to no account, takes no address, and counts only once it is verified", async () => {
  const taken = { email: "admin@example.com", email_verified: true };
  const [first, second] = [
    await me(await provider.token(taken)),
    await me(await provider.token(taken)),
  ];
  expect(new Set([admin.user.id, first.user.id, second.user.id]).size).toBe(3);
  expect(first.user.roles).toEqual(["ROLE_CUSTOMER"]);
  expect((await signIn("admin@example.com")).user.id).toBe(admin.user.id);

  const claims = { sub: uniqueName(), email: `${uniqueName()}@example.com` };
  expect((await me(await provider.token(claims))).user.email).toBe("");
  const verified = await provider.token({ ...claims, email_verified: true });
  const { id, email } = (await me(verified)).user;
  expect(email).toBe(claims.email);
  for (const token of [verified, admin.accessToken])
    expect((await call(`PATCH /v1/users/${id}`, token, { email, name: "Bo" })).status).toBe(200);
  expect((await register(claims.email)).status).toBe(201);
});

test("such an account has no password, even with an email from an admin", async () => {
  const token = await provider.token();
  const { id } = (await me(token)).user;
  const email = `${uniqueName()}@example.com`;
  const change = { currentPassword: "anything", newPassword: "long enough" };

  expect((await call(`PATCH /v1/users/${id}`, admin.accessToken, { email })).user.email).toBe(
    email,
  );
  expect((await signIn(email, "no account has this password")).status).toBe(401);
  expect((await call(`POST /v1/users/${id}:changePassword`, token, change)).error.code).toBe(
    "NO_PASSWORD",
  );
});

test("a role from the claim goes with the claim, and one from an admin stays", async () => {
  const sub = uniqueName();
  const [withClaim, without] = [
    await provider.token({ sub, ...OPERATOR }),
    await provider.token({ sub }),
  ];
  const { user } = await me(withClaim);
  const other = await provider.token();
  const path = `PATCH /v1/users/${(await me(other)).user.id}`;
  const promotion = { roles: ["ROLE_CUSTOMER", "ROLE_ADMIN"] };

  expect(user.roles).toEqual(promotion.roles);
  expect((await call(`PATCH /v1/users/${user.id}`, withClaim, { name: "Bo" })).status).toBe(200);
  expect([await isAdmin(withClaim), await isAdmin(without)]).toEqual([true, false]);
  expect((await call(path, without, promotion)).status).toBe(404);
  expect((await call(path, withClaim, promotion)).status).toBe(200);
  await eventually(async () => expect(await isAdmin(other)).toBe(true));
});

test("a suspended account is locked out, and a deleted one's old tokens make no new one", async () => {
  const sub = uniqueName();
  const token = await provider.token({ sub, ...OPERATOR });
  const { id } = (await me(token)).user;

  await call(`PATCH /v1/users/${id}`, admin.accessToken, { status: "USER_STATUS_SUSPENDED" });
  expect((await call(`DELETE /v1/users/${id}`, token)).status).toBe(403);
  expect((await me(await provider.token({ sub }))).error.code).toBe("ACCOUNT_SUSPENDED");

  await call(`DELETE /v1/users/${id}`, admin.accessToken);
  expect((await call("POST /v1/tokens:exchange", "", { token })).error.message).toContain(
    "deleted",
  );
  const later = await me(await provider.token({ sub, iat: Math.ceil(Date.now() / 1000) + 1 }));
  expect([later.status, later.user.id === id]).toEqual([200, false]);
  expect((await call(`DELETE /v1/users/${later.user.id}`, admin.accessToken)).status).toBe(200);
});

test("deleting an account leaves no trace of its subject or the provider's email", async () => {
  const claims = { sub: `idp|${uniqueName()}`, email: `${uniqueName()}@example.com` };
  const traces = () => findTraces(stack.info(), Object.values(claims));
  const token = await provider.token({ ...claims, email_verified: true });
  const { id } = (await me(token)).user;
  expect(await traces()).toEqual([
    "column user.oidc_identities.subject",
    "column user.users.provider_email",
  ]);

  await call(`DELETE /v1/users/${id}`, token);

  expect(await traces()).toEqual([]);
});

test("after a rotation the new key works and the withdrawn one stops", async () => {
  const old = await provider.token();
  expect((await me(old)).status).toBe(200);
  provider.useKeys(await newKey("ES256"));

  await eventually(async () => expect((await me(await provider.token())).status).toBe(200));
  await eventually(async () => expect((await me(old)).status).toBe(401));
});

test("with passwords off only the provider signs in, and admin:create makes the first admin", async () => {
  const methods = () => call("GET /v1/sign-in-methods");
  expect(await methods()).toMatchObject({ password: true, oidcIssuer: provider.issuer });
  await restartWith("user", { PASSWORD_SIGN_IN: "false" });
  const token = await provider.token();
  const id = await eventually(async () => (await me(token)).user.id);

  await eventually(async () => {
    const answers = [
      await signIn("admin@example.com"),
      await register("new@example.com"),
      await call("POST /v1/sessions:refresh", "", { refreshToken: admin.refreshToken }),
      await call(`POST /v1/users/${id}:changePassword`, token, {
        currentPassword: "x",
        newPassword: "long enough",
      }),
    ];
    expect(answers.map(({ status, error }) => `${status} ${error.code}`)).toEqual(
      Array(4).fill("403 PASSWORDS_DISABLED"),
    );
  });

  expect((await methods()).password).toBe(false);

  const { grpc } = stack.info().services.user;
  const client = createClient(UserService, createGrpcTransport({ baseUrl: `http://${grpc}` }));
  const rows = (async function* () {})();
  const headers = { authorization: `Bearer ${admin.accessToken}` };
  await expect(client.importUsers(rows, { headers })).rejects.toThrow("Passwords are turned off");

  const script = join(import.meta.dirname, "../create-admin.ts");
  await promisify(execFile)(process.execPath, [script, "--id", id], {
    env: { DATABASE_URL: databases.user },
  });
  await eventually(async () => expect(await isAdmin(token)).toBe(true));
});

test("the rate limit is the account's, and bad tokens count against the address", async () => {
  await restartWith("gateway", { RATE_LIMIT_PER_SECOND: "2" });
  const statuses = async (claims) => {
    const tokens = await Promise.all(Array.from({ length: 20 }, () => provider.token(claims)));
    return new Set((await Promise.all(tokens.map(me))).map(({ status }) => status));
  };

  expect(await statuses({ sub: "one" })).toEqual(new Set([200, 429]));
  expect(await statuses({ aud: "wrong" })).toEqual(new Set([401, 429]));
  expect(await statuses({})).toEqual(new Set([200]));
});
