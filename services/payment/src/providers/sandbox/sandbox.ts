import {
  type Database,
  isOutage,
  type Migrations,
  type Transaction,
  transaction,
} from "@waybill/database";
import { sql } from "kysely";
import {
  type Intent,
  type Provider,
  type ProviderRefund,
  ProviderUnavailable,
  type RefundRequest,
} from "../../provider.ts";
import {
  cancel,
  confirm,
  type Outcome,
  passTime,
  refundFailure,
  type SandboxIntent,
} from "./behaviour.ts";

export interface SandboxTables {
  intents: SandboxIntent;
  ledger: { orderId: string; kind: "CHARGE" | "REFUND"; currency: string; amountMinor: bigint };
  refunds: { key: string; status: ProviderRefund["status"]; failureReason: string };
}

type Tx = Transaction<SandboxTables>;

export const sandboxMigrations: Migrations = {
  owner: "sandbox",
  folder: new URL("./migrations/", import.meta.url),
};

const INTENT = [
  "id",
  "orderId",
  "currency",
  "amountMinor",
  "method",
  "status",
  "declineReason",
  "confirms",
  "refunds",
  "chargesAt",
] as const;

/** A provider that moves no real money, and shares no transaction with the service that calls it. */
export function createSandbox(db: Database<SandboxTables>): Provider {
  async function change(
    id: string,
    act: (intent: SandboxIntent, now: Date) => Outcome,
  ): Promise<Intent> {
    const { intent, failure } = await transaction(db, async (tx) => {
      const [before, now] = [await lockIntent(tx, id), new Date()];
      const outcome = act(passTime(before, now), now);
      if (outcome.intent !== before) await saveIntent(tx, outcome.intent);
      if (before.status !== "CHARGED" && outcome.intent.status === "CHARGED") {
        await book(tx, before, "CHARGE", before.amountMinor);
      }
      return outcome;
    }).catch(asProviderError);
    if (failure) throw new ProviderUnavailable(failure, { isolated: true });
    return intent;
  }

  return {
    name: "sandbox",
    create: ({ orderId, currency, amountMinor, method }) =>
      db
        .insertInto("intents")
        .values({
          id: `pi_${orderId}`,
          orderId,
          currency,
          amountMinor,
          method,
          status: "OPEN",
          declineReason: "",
          confirms: 0,
          refunds: 0,
        })
        .onConflict((conflict) => conflict.column("id").doUpdateSet({ orderId }))
        .returning(["id", "status", "declineReason"])
        .executeTakeFirstOrThrow()
        .catch(asProviderError),
    confirm: (id) => change(id, confirm),
    cancel: (id) => change(id, cancel),
    lookUp: (id) => change(id, (intent) => ({ intent })),
    refund: (request) => transaction(db, (tx) => refund(tx, request)).catch(asProviderError),
  };
}

async function refund(
  tx: Tx,
  { intentId, key, amountMinor }: RefundRequest,
): Promise<ProviderRefund> {
  const intent = await lockIntent(tx, intentId);
  let result = await tx
    .selectFrom("refunds")
    .select(["status", "failureReason"])
    .where("key", "=", key)
    .executeTakeFirst();
  if (!result) {
    const { left } = await tx
      .selectFrom("ledger")
      .select(
        sql<bigint>`coalesce(sum(case kind when 'CHARGE' then amount_minor else -amount_minor end), 0)::bigint`.as(
          "left",
        ),
      )
      .where("orderId", "=", intent.orderId)
      .executeTakeFirstOrThrow();
    const failureReason = refundFailure(intent, amountMinor, left);
    result = { status: failureReason ? "FAILED" : "SUCCEEDED", failureReason };
    await tx
      .insertInto("refunds")
      .values({ key, ...result })
      .execute();
    await saveIntent(tx, { ...intent, refunds: intent.refunds + 1 });
    if (!failureReason) await book(tx, intent, "REFUND", amountMinor);
  }
  return { id: `re_${key}`, ...result };
}

function lockIntent(tx: Tx, id: string): Promise<SandboxIntent> {
  return tx
    .selectFrom("intents")
    .select(INTENT)
    .where("id", "=", id)
    .forUpdate()
    .executeTakeFirstOrThrow();
}

async function saveIntent(
  tx: Tx,
  { id, status, declineReason, confirms, refunds, chargesAt }: SandboxIntent,
): Promise<void> {
  await tx
    .updateTable("intents")
    .set({ status, declineReason, confirms, refunds, chargesAt })
    .where("id", "=", id)
    .execute();
}

async function book(
  tx: Tx,
  { orderId, currency }: SandboxIntent,
  kind: "CHARGE" | "REFUND",
  amountMinor: bigint,
): Promise<void> {
  await tx.insertInto("ledger").values({ orderId, kind, currency, amountMinor }).execute();
}

function asProviderError(error: unknown): never {
  throw isOutage(error) ? new ProviderUnavailable("The sandbox is down.", { cause: error }) : error;
}
