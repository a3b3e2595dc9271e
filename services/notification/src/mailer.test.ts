import { DEFAULT_TUNING } from "@waybill/resilience";
import { afterEach, expect, test } from "vitest";
import { startMailServer } from "./mail-server.test-support.ts";
import { createMailer } from "./mailer.ts";

const server = await startMailServer();
const settings = { SMTP_URL: server.url, MAIL_FROM: "orders@example.com" };
const to = { name: "Ada", address: "ada@example.com" };
const letter = { id: "one", to, subject: "Hello", text: "Hello" };

afterEach(() => server.failures.clear());

test.each([
  [to.address, 550, "refused"],
  [to.address, 451, "deferred"],
  ["data", 554, "refused"],
  ["data", 452, "deferred"],
])("a mail that fails at %s with %i is %s", async (subject, code, outcome) => {
  server.failures.set(subject, code);

  expect(await createMailer(settings)(letter)).toEqual({ outcome, code });
});

test.each([
  ["connect", 554],
  ["sender", 550],
  [to.address, 530],
  [to.address, 421],
])("a failure at %s with %i is an outage", async (subject, responseCode) => {
  server.failures.set(subject, responseCode);

  await expect(createMailer(settings)(letter)).rejects.toMatchObject({ responseCode });
});

test("an outage opens the breaker, and refused recipients do not", async () => {
  const tuning = { ...DEFAULT_TUNING, breaker: { ...DEFAULT_TUNING.breaker, minCalls: 1 } };
  const [refused, down] = [1, 2].map(() => createMailer(settings, () => tuning));

  server.failures.set(to.address, 550);
  await refused(letter);
  expect(await refused(letter)).toMatchObject({ outcome: "refused" });

  server.failures.set("connect", 421);
  await expect(down(letter)).rejects.toMatchObject({ responseCode: 421 });
  await expect(down(letter)).rejects.toMatchObject({ kind: "breaker open" });
});

test("a password is not sent to a server that has no TLS", async () => {
  const url = Object.assign(new URL(server.url), { username: "shop", password: "made-up" });

  await expect(createMailer({ ...settings, SMTP_URL: url.href })(letter)).rejects.toThrow(/TLS/);
});
