import { NotificationService } from "@waybill/proto/notification/v1/notification_service_pb";
import { UserService } from "@waybill/proto/user/v1/user_service_pb";
import { implement } from "@waybill/rpc";
import { runService } from "@waybill/service";
import manifest from "../service.json" with { type: "json" };
import { settings } from "./config.ts";
import { orderChanges } from "./consumers.ts";
import { sendMails } from "./jobs.ts";
import { createMailer } from "./mailer.ts";
import { mails } from "./rpc.ts";
import type { Tables } from "./store.ts";

const migrations = new URL("./migrations/", import.meta.url);

await runService<Tables, typeof settings>(
  { manifest, settings, migrations },
  async ({ db, settings, connect, tuning }) => {
    const users = connect(UserService, { addresses: settings.USER_ADDRESS });
    return {
      rpc: [implement(NotificationService, mails(db))],
      subscriptions: [orderChanges],
      jobs: [sendMails({ db, users, mailer: createMailer(settings, tuning) })],
    };
  },
);
