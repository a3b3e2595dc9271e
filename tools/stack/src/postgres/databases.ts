import pg from "pg";
import { StartError } from "../errors.ts";

/** Runs statements as the superuser, on a connection of their own. */
export async function withPostgres<T>(
  url: string,
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  client.on("error", () => {});
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** Gives each database a role of the same name, which alone may connect to it. */
export async function createDatabases(url: string, names: string[]): Promise<void> {
  await withPostgres(url, async (client) => {
    for (const name of names) {
      const id = pg.escapeIdentifier(name);
      const has = async (query: string): Promise<boolean> =>
        (await client.query(query, [name])).rowCount === 1;
      if (!(await has("select from pg_roles where rolname = $1"))) {
        await client.query(
          `create role ${id} login password ${pg.escapeLiteral(passwordOf(name))}`,
        );
      }
      if (!(await has("select from pg_database where datname = $1"))) {
        await client.query(`create database ${id} owner ${id}`);
      }
      await client.query(`revoke all on database ${id} from public`);
    }
  }).catch((error: unknown) => {
    // A host with several addresses fails with one error for each, and no message of its own.
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    throw new StartError(
      `Could not create the databases on ${URL.parse(url)?.host}: ${cause instanceof Error ? cause.message : cause}`,
      "POSTGRES_URL, if it is set, must reach a running server as a superuser.",
    );
  });
}

export function dropDatabases(url: string, names: string[]): Promise<void> {
  return withPostgres(url, async (client) => {
    for (const id of names.map(pg.escapeIdentifier)) {
      await client.query(`drop database if exists ${id} with (force)`);
      await client.query(`drop role if exists ${id}`);
    }
  });
}

/** The URL at which a database's own role opens it. */
export function databaseUrl(serverUrl: string, name: string): string {
  return Object.assign(new URL(serverUrl), {
    username: name,
    password: passwordOf(name),
    pathname: name,
  }).href;
}

function passwordOf(name: string): string {
  return `${name}-local`;
}
