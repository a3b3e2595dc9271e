import { backgroundContext, currentContext, runInContext } from "@waybill/context";
import { batchedLookup, batchedStatement } from "@waybill/database/batch";
import type { Job } from "@waybill/messaging";
import type { UserService } from "@waybill/proto/user/v1/user_service_pb";
import type { Client } from "@waybill/rpc";
import { log } from "@waybill/telemetry";
import type { Mailer } from "./mailer.ts";
import { type Db, findPendingMails, type Mail, saveStates } from "./store.ts";
import { withGreeting } from "./wording.ts";

interface Dependencies {
  db: Db;
  users: Client<typeof UserService>;
  mailer: Mailer;
}

export const SEND_MAILS = "send mails";

/** A mail that the server is still putting off at this age counts as refused. */
const MAX_DEFERRAL_MS = 3 * 86_400_000;

/**
 * Keyed by order, so that a cancellation never overtakes its confirmation.
 *
 * SMTP has no idempotency key. If we die, or lose the server or the database, after the server has
 * taken a mail and before its state is saved, that mail is sent again, under the same Message-ID.
 */
export function sendMails({ db, users, mailer }: Dependencies): Job {
  const findPending = batchedLookup(
    (ids) => findPendingMails(db, ids),
    ({ orderId }) => orderId,
  );
  const save = batchedStatement((mails: Mail[]) => saveStates(db, mails).then(() => mails));

  async function send(mail: Mail): Promise<Mail["state"]> {
    const [user] = (await users.batchGetUsers({ ids: [mail.userId] })).users;
    if (!(user?.email && user.preferences?.orderEmails)) return "SKIPPED";
    const { outcome, code } = await mailer({
      id: `${mail.orderId}.${mail.kind.toLowerCase()}`,
      to: { name: user.name, address: user.email },
      subject: mail.subject,
      text: withGreeting(user.name, mail.body),
    });
    if (outcome === "accepted") return "SENT";
    if (outcome === "deferred" && Date.now() - mail.createdAt.getTime() < MAX_DEFERRAL_MS)
      return "PENDING";
    log.warn({ mailId: mail.id, code }, "the mail server refused a mail");
    return "REFUSED";
  }

  async function sendPending(orderId: string): ReturnType<Job["run"]> {
    for (const mail of await findPending(orderId)) {
      const state = await send(mail);
      if (state === "PENDING") return "not yet";
      await save({ ...mail, state });
    }
    return "done";
  }

  return {
    kind: SEND_MAILS,
    lowPriority: true,
    // Out of reach of the worker's signal, or each graceful stop could fall in that window.
    run: (orderId) =>
      runInContext(backgroundContext(currentContext().trail), () => sendPending(orderId)),
  };
}
