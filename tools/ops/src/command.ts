import type { DescEnum, JsonValue } from "@bufbuild/protobuf";
import { type Timestamp, timestampDate } from "@bufbuild/protobuf/wkt";
import { formatMoney } from "@waybill/money";
import type { Money } from "@waybill/proto/money/v1/money_pb";
import type { Session } from "./session.ts";

/** The same facts, for scripts and for people. */
interface Output {
  json: JsonValue;
  text: string;
  /** What could not be found out. Any of these makes the command fail, after it has shown the rest. */
  problems?: string[];
  /** What it shows needs an operator, so it exits with 1. */
  failed?: boolean;
}

export interface Invocation extends Session {
  /** The values given for the command's `options`. */
  options: Record<string, string | undefined>;
  /** Aborted by Ctrl-C. */
  signal: AbortSignal;
}

export interface Command {
  /** Its words, then its arguments in capitals: "dead-letters show ID". */
  usage: string;
  summary: string;
  /** Each `--name VALUE` that it takes, with its help. */
  options?: Record<string, string>;
  /** It needs no running system, so there is no signing in. */
  offline?: boolean;
  run(invocation: Invocation, ...args: string[]): Promise<Output>;
}

export const JSON_OPTIONS = { alwaysEmitImplicit: true };

export function nameOf(schema: DescEnum, value: number): string {
  return schema.value[value]?.localName ?? String(value);
}

export function amountOf(money: Money | undefined): string {
  return money?.currency ? formatMoney(money) : "0";
}

export function timeOf(timestamp: Timestamp | undefined): string {
  return timestamp ? timestampDate(timestamp).toISOString() : "";
}

export async function allPages<Page extends { nextPageToken: string }>(
  read: (request: { pageSize: number; pageToken: string }) => Promise<Page>,
): Promise<Page[]> {
  const pages: Page[] = [];
  do pages.push(await read({ pageSize: 100, pageToken: pages.at(-1)?.nextPageToken ?? "" }));
  while (pages.at(-1)?.nextPageToken);
  return pages;
}

/** Asks every service. One that is down must not hide what the others say. */
export async function askEach<T>(
  session: Session,
  ask: (service: string) => Promise<T>,
): Promise<{ answers: T[]; problems: string[] }> {
  const results = await Promise.allSettled(session.services.map(ask));
  return {
    answers: results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : [])),
    problems: results.flatMap((result, index) =>
      result.status === "rejected" ? [`${session.services[index]}: ${result.reason.message}`] : [],
    ),
  };
}
