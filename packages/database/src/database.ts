import {
  CamelCasePlugin,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryExecutorProvider,
  sql,
} from "kysely";
import { createDriver, type DatabaseOptions } from "./driver.ts";

/** Names are camelCase in TypeScript and snake_case in SQL. `bigint` columns arrive as `bigint`. */
export type Database<Tables> = Kysely<Tables>;

/** Any database or transaction, for code that writes its SQL by hand. */
export type Executor = QueryExecutorProvider;

/** Connects on first use. Queries stop when the context that they run in ends. */
export function openDatabase<Tables>(options: DatabaseOptions): Database<Tables> {
  return new Kysely<Tables>({
    dialect: {
      createDriver: () => createDriver(options),
      createAdapter: () => new PostgresAdapter(),
      createIntrospector: (db) => new PostgresIntrospector(db),
      createQueryCompiler: () => new PostgresQueryCompiler(),
    },
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });
}

export async function ping(db: Executor): Promise<void> {
  await sql`select 1`.execute(db);
}
