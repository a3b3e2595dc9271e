import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  createDatabases,
  databaseUrl,
  dropDatabases,
  type Stack,
  type StackInfo,
  type StackOptions,
  startStack,
} from "@waybill/stack";
import { afterAll, inject } from "vitest";
import { onConnection } from "./connections.ts";
import type {} from "./global-setup.ts";
import type { Need } from "./shared-stack.ts";

/**
 * The stack that all test files share. Make your own users and data in it, and break nothing.
 *
 * With `services`, only those are sure to run, with what they call, the gateway and the user service.
 * An empty list asks for Postgres and Kafka alone.
 */
export function sharedStack({ services }: { services?: string[] } = {}): StackInfo {
  return ask({ services });
}

/** A superuser's URL on the shared stack's Postgres, which starts without the rest. */
export function sharedPostgres(): string {
  return ask("postgres");
}

const POST = `const [url, body] = process.argv.slice(1);
fetch(url, { method: "POST", body }).then((response) => response.text()).then(console.log)`;

/** Through a child process, which is how to wait without making every caller `await`. */
function ask<Answer>(need: Need): Answer {
  const args = ["--eval", POST, inject("sharedStackUrl"), JSON.stringify(need)];
  const { value, error } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  if (error) throw new Error(error);
  return value;
}

/** A stack for this test file alone, with its own Postgres and Kafka. Call it at the file's top. */
export async function ownStack(options: StackOptions = {}): Promise<Stack> {
  const env = {
    RATE_LIMIT_PER_SECOND: "100000",
    POSTGRES_URL: "",
    KAFKA_BROKERS: "",
    ...options.env,
  };
  const stack = await startStack({ ...options, env });
  afterAll(stack.stop);
  return stack;
}

/** The same with its own databases and topics on the shared servers, which is quicker. Break only services. */
export function ownServices(options: StackOptions = {}): Promise<Stack> {
  const { postgres, kafka } = sharedStack({ services: [] });
  return ownStack({
    ...options,
    env: { POSTGRES_URL: postgres, KAFKA_BROKERS: kafka, ...options.env },
  });
}

/** The URL of an empty database that lasts for this test file. Call it at the file's top. */
export async function scratchDatabase(): Promise<string> {
  const postgres = sharedPostgres();
  const name = `scratch_${uniqueName()}`;
  await createDatabases(postgres, [name]);
  afterAll(() => dropDatabases(postgres, [name]));
  return databaseUrl(postgres, name);
}

export function uniqueName(): string {
  return randomBytes(6).toString("hex");
}

/** Runs one statement and returns the rows. Its connection is its own, except within `eventually`. */
export function query<Row extends object = Record<string, unknown>>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  return onConnection(url, async (client) => (await client.query(text, values)).rows);
}
