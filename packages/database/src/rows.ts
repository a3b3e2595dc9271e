import { type RawBuilder, sql } from "kysely";

/**
 * `insert into TABLE … select …` for any number of rows of one shape. They travel as one parameter,
 * so the statement is the same for every batch, and is prepared once.
 */
export function insertStatement(table: string, rows: readonly object[]): RawBuilder<unknown> {
  const fields = Object.keys(rows[0] ?? {});
  const list = sql.raw(fields.map((field) => `"${snakeCase(field)}"`).join(", "));
  return sql`
    insert into ${sql.table(table)} (${list}) select ${list} from ${recordset(table, rows, fields)}`;
}

/** The same, but where `key` is taken, it sets only the `update` columns. */
export function upsertStatement<Row extends object>(
  table: string,
  rows: readonly Row[],
  columns: Record<"key" | "update", readonly (keyof Row & string)[]>,
): RawBuilder<unknown> {
  const key = columns.key.map((field) => `"${snakeCase(field)}"`).join(", ");
  const changes = columns.update.map(snakeCase).map((name) => `"${name}" = excluded."${name}"`);
  return sql`${insertStatement(table, rows)}
    on conflict (${sql.raw(key)}) do update set ${sql.raw(changes.join(", "))}`;
}

/** Sets the `update` columns of rows that exist. */
export function updateStatement<Row extends object>(
  table: string,
  rows: readonly Row[],
  { key, update }: { key: keyof Row & string; update: readonly (keyof Row & string)[] },
): RawBuilder<unknown> {
  const changes = update.map(snakeCase).map((name) => `"${name}" = given."${name}"`);
  const [own, given] = [sql.ref(`${table}.${key}`), sql.ref(`given.${key}`)];
  // With the keys as a list too, the plan uses the index however many rows it expects.
  return sql`update ${sql.table(table)} set ${sql.raw(changes.join(", "))}
    from ${recordset(table, rows, [key, ...update])} as given
    where ${own} = ${given} and ${own} = any(${rows.map((row) => row[key])})`;
}

function recordset(table: string, rows: readonly object[], fields: string[]): RawBuilder<unknown> {
  const columns = fields.map((field) => ({ field, name: snakeCase(field) }));
  const records = rows.map((row) => {
    const record: Record<string, unknown> = {};
    for (const { field, name } of columns) record[name] = toColumn(Reflect.get(row, field));
    return record;
  });
  return sql`jsonb_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(records)})`;
}

/** Of several versions of a row, the last. One statement may write a row only once. */
export function latestBy<Row>(versions: readonly Row[], keyOf: (row: Row) => string): Row[] {
  return [...new Map(versions.map((row) => [keyOf(row), row])).values()];
}

const snakeCases = new Map<string, string>();

function snakeCase(field: string): string {
  const name = snakeCases.get(field) ?? field.replace(/[A-Z]/g, "_$&").toLowerCase();
  snakeCases.set(field, name);
  return name;
}

function toColumn(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString("hex")}`;
  return value;
}
