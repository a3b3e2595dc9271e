import { currentContext } from "@waybill/context";
import { type Classifier, createDependency, type Tuning } from "@waybill/resilience";
import { traced } from "@waybill/telemetry";
import type { NodemailerError } from "nodemailer";
import { headerText, plainText } from "./plain-text.ts";
import { createPools, MAX_CONNECTIONS } from "./smtp-pool.ts";

interface Letter {
  /** The first half of its Message-ID. */
  id: string;
  to: { name: string; address: string };
  subject: string;
  text: string;
}

/** The server's words are left out, since they often quote the address. */
interface Answer {
  outcome: "accepted" | "deferred" | "refused";
  code?: number;
}

/** Gives the server's answer about one mail. Throws if the trouble is not that mail's own. */
export type Mailer = (letter: Letter) => Promise<Answer>;

const classify: Classifier = (error) => ({
  fault: (error as NodemailerError).code !== "EABORT",
  retryable: false,
});

export function createMailer(
  settings: { SMTP_URL: string; MAIL_FROM: string },
  tuning?: () => Tuning,
): Mailer {
  const borrowPool = createPools();
  const bulkhead = { maxConcurrent: MAX_CONNECTIONS, maxQueued: 64 };
  const policy = createDependency({ classify, tuning, bulkhead }).policyFor("mail server", {
    timeoutMs: 30_000,
  });

  async function deliver({ id, to, subject, text }: Letter, signal: AbortSignal): Promise<Answer> {
    const from = settings.MAIL_FROM;
    const messageId = `<${id}@${from.split("@")[1]}>`;
    using pool = borrowPool(settings.SMTP_URL);
    const letter = {
      to: { name: headerText(to.name), address: to.address },
      subject: headerText(subject),
      text: plainText(text),
    };
    try {
      await pool.transport.sendMail({ ...letter, from, messageId, signal });
      return { outcome: "accepted" };
    } catch (error) {
      const answer = answerIn(error as NodemailerError);
      if (!answer) throw error;
      return answer;
    }
  }

  return (letter) =>
    policy(
      ({ signal }) => traced("smtp send", { kind: "client" }, () => deliver(letter, signal)),
      currentContext(),
      { repeatable: false },
    );
}

/** "Shutting down" and "sign in first" can answer any command, and are about no one mail. */
const ABOUT_THE_SESSION = [421, 530];

/** A refused login or sender is ours to mend, and must not cost every customer their mail. */
function answerIn({ command, responseCode: code }: NodemailerError): Answer | undefined {
  if (command !== "RCPT TO" && command !== "DATA") return undefined;
  if (!code || ABOUT_THE_SESSION.includes(code)) return undefined;
  return { outcome: code >= 500 ? "refused" : "deferred", code };
}
