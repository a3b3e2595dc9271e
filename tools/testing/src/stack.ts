import { randomBytes } from "node:crypto";
import {
  createDatabases,
  databaseUrl,
  dropDatabases,
  type Stack,
  type StackInfo,
  type StackOptions,
  startStack,
  withPostgres,
} from "@waybill/stack";
import { afterAll, inject } from "vitest";
import type {} from "./global-setup.ts";

/** The stack that all test files share. Make your own users and products in it, and break nothing. */
export function sharedStack(): StackInfo {
  return inject("stack");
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

/** The URL of an empty database that lasts for this test file. Call it at the file's top. */
export async function scratchDatabase(): Promise<string> {
  const { postgres } = sharedStack();
  const name = `scratch_${uniqueName()}`;
  await createDatabases(postgres, [name]);
  afterAll(() => dropDatabases(postgres, [name]));
  return databaseUrl(postgres, name);
}

export function uniqueName(): string {
  return randomBytes(6).toString("hex");
}

/** Runs one statement on a connection of its own, and returns the rows. */
export function query<Row extends object = Record<string, unknown>>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  return withPostgres(url, async (client) => (await client.query(text, values)).rows);
}
