import { describeError } from "@waybill/telemetry";
import pg from "pg";
import { saysUnconfirmed } from "../durability.ts";
import { ConnectionError, isUnavailable, sqlStateOf, UnconfirmedCommitError } from "../errors.ts";
import { cancelStatement } from "./cancel.ts";

/** How long a cancelled statement may take to stop before its connection is given up. */
const CANCEL_GRACE_MS = 2000;

/** By SQLSTATE, since the word for an error's severity is in the server's language. */
const ENDS_SESSION = /^(08|57P|25P0[34])/;

export interface Limits {
  timeoutMs: number;
  /** Whether the server is asked to stop the statement. If not, we only stop waiting for it. */
  cancellable: boolean;
  /** Ends the statement, as running out of time does. */
  signal?: AbortSignal;
  /** Each of these ends the wait at once, with its reason. */
  abandonOn: AbortSignal[];
}

/** Makes one round trip within its limits. Calls `onBroken` if the connection must not be used again. */
export async function send(
  client: pg.Client,
  roundTrip: () => Promise<unknown>,
  { timeoutMs, cancellable, signal, abandonOn }: Limits,
  onBroken: () => void,
): Promise<void> {
  const abandoned = Promise.withResolvers<never>();
  let cancelling: Promise<void> | undefined;
  let giveUp: NodeJS.Timeout | undefined;
  let unconfirmed = false;

  const noAnswer = (): void => abandoned.reject(new Error("no answer"));
  const abandon = ({ target }: Event): void => abandoned.reject((target as AbortSignal).reason);
  const onNotice = (notice: { routine?: string }): void => {
    unconfirmed ||= saysUnconfirmed(notice);
  };
  const cancel = (): void => {
    giveUp ??= setTimeout(noAnswer, CANCEL_GRACE_MS);
    cancelling ??= cancelStatement(client, CANCEL_GRACE_MS).then((delivered) => {
      if (!delivered) onBroken();
    });
  };

  const timer = setTimeout(cancellable ? cancel : noAnswer, timeoutMs);
  signal?.addEventListener("abort", cancel);
  for (const each of abandonOn) each.addEventListener("abort", abandon);
  client.on("notice", onNotice);
  try {
    await Promise.race([roundTrip(), abandoned.promise]);
    if (!unconfirmed) return;
    throw new UnconfirmedCommitError("The wait for the synchronous standby was cancelled.");
  } catch (error) {
    const refused =
      error instanceof pg.DatabaseError &&
      error.severity !== "FATAL" &&
      !ENDS_SESSION.test(sqlStateOf(error));
    if (!refused) onBroken();
    signal?.throwIfAborted();
    if (refused || isUnavailable(error)) throw error;
    throw new ConnectionError(`The database connection was lost: ${describeError(error)}`);
  } finally {
    clearTimeout(timer);
    clearTimeout(giveUp);
    signal?.removeEventListener("abort", cancel);
    for (const each of abandonOn) each.removeEventListener("abort", abandon);
    client.off("notice", onNotice);
    // Or a cancel request still on its way could hit the connection's next statement.
    if (cancelling) await cancelling;
  }
}
