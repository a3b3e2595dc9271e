import {
  CamelCasePlugin,
  type ConnectionProvider,
  type Dialect,
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryExecutorProvider,
  sql,
  Transaction,
} from "kysely";
import { createDriver, type DatabaseOptions } from "./connection/driver.ts";
import { assumeHealthy, type Health, requireWritable } from "./connection/monitor.ts";

/** Names are camelCase in TypeScript and snake_case in SQL. `bigint` columns arrive as `bigint`. */
export type Database<Tables> = Kysely<Tables>;

/** Any database or transaction, for code that writes its SQL by hand. */
export type Executor = QueryExecutorProvider;

const healths = new WeakMap<Executor, Health>();

const dialect: Dialect = {
  createDriver: () => new DummyDriver(),
  createAdapter: () => new PostgresAdapter(),
  createIntrospector: (db) => new PostgresIntrospector(db),
  createQueryCompiler: () => new PostgresQueryCompiler(),
};

/** Connects on first use. Queries stop when the context that they run in ends. */
export function openDatabase<Tables>(options: DatabaseOptions): Database<Tables> {
  const health = assumeHealthy();
  const db = new Kysely<Tables>({
    dialect: { ...dialect, createDriver: () => createDriver(options, health) },
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });
  healths.set(db, health);
  return db;
}

/** Kysely's query builder over a transaction of ours, which has no use for a driver. */
export function transactionOn<Tables>(
  db: Database<Tables>,
  connection: ConnectionProvider,
): Transaction<Tables> {
  const executor = db.getExecutor().withConnectionProvider(connection);
  return new Transaction({ config: { dialect }, dialect, driver: new DummyDriver(), executor });
}

/** What the last look at the server showed. Only a database opened with `primary` is looked at. */
export function healthOf(db: Executor): Readonly<Health> {
  return healths.get(db) ?? assumeHealthy();
}

/** Throws the reason why writes are refused at the moment, if they are. */
export function checkWritable(db: Executor): void {
  requireWritable(healthOf(db));
}

export async function ping(db: Executor): Promise<void> {
  await sql`select 1`.execute(db);
}
