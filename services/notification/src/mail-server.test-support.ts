import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll } from "vitest";

/** A real SMTP server that lasts for a test file, and fails as it is told to. */
export async function startMailServer() {
  const received = [];
  /** The code to answer with, by address or by "connect", "sender" or "data". */
  const failures = new Map();
  const refusals = [];

  function answer(subject, done) {
    const responseCode = failures.get(subject);
    if (!responseCode) return done();
    refusals.push(subject);
    done(Object.assign(new Error(`Not ${subject}`), { responseCode }));
  }

  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    authOptional: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ username }, _, done) => done(null, { user: username }),
    onConnect: (_, done) => answer("connect", done),
    onMailFrom: (_, __, done) => answer("sender", done),
    onRcptTo: ({ address }, _, done) => answer(address, done),
    async onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      const mail = await simpleParser(stream);
      if (!failures.has("data")) received.push({ ...mail, recipients });
      answer("data", done);
    },
  });
  server.on("error", () => {});
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  afterAll(() => new Promise((resolve) => server.close(resolve)));

  return {
    url: `smtp://127.0.0.1:${listener.address().port}`,
    failures,
    refusals,
    mailsTo: (address) => received.filter(({ recipients }) => recipients.includes(address)),
  };
}
