import { type RawBuilder, sql } from "kysely";

// These run for every batch, so they write names as text: kysely would build and walk a node for each.

type Column<Row> = keyof Row & string;

/**
 * `insert into TABLE … select …` for any number of rows of one shape. They travel as one parameter,
 * so the statement is the same for every batch, and is prepared once.
 */
export function insertStatement(table: string, rows: readonly object[]): RawBuilder<unknown> {
  const fields = Object.keys(rows[0] ?? {});
  const list = fields.map(quoted).join(", ");
  const start = `insert into ${quoted(table)} (${list}) select ${list} from`;
  return sql`${sql.raw(start)} ${recordset(table, rows, fields)}`;
}

/** The same, but where `key` is taken, it sets only the `update` columns. */
export function upsertStatement<Row extends object>(
  table: string,
  rows: readonly Row[],
  columns: Record<"key" | "update", readonly Column<Row>[]>,
): RawBuilder<unknown> {
  const key = columns.key.map(quoted).join(", ");
  const changes = columns.update.map(quoted).map((name) => `${name} = excluded.${name}`);
  const end = `on conflict (${key}) do update set ${changes.join(", ")}`;
  return sql`${insertStatement(table, rows)} ${sql.raw(end)}`;
}

/** Sets the `update` columns of rows that exist, and those `updateIfGiven` columns that are not null. */
export function updateStatement<Row extends object>(
  table: string,
  rows: readonly Row[],
  columns: {
    key: Column<Row> | readonly Column<Row>[];
    update: readonly Column<Row>[];
    updateIfGiven?: readonly Column<Row>[];
  },
): RawBuilder<unknown> {
  const { update, updateIfGiven = [] } = columns;
  const keys: readonly Column<Row>[] =
    typeof columns.key === "string" ? [columns.key] : columns.key;
  const own = quoted(table);
  const changes = [
    ...update.map(quoted).map((name) => `${name} = given.${name}`),
    ...updateIfGiven.map(quoted).map((name) => `${name} = coalesce(given.${name}, ${own}.${name})`),
  ];
  // With the keys as lists too, the plan uses the index however many rows it expects.
  const matches = keys.map((key) => {
    const [name, values] = [quoted(key), [...new Set(rows.map((row) => row[key]))]];
    return sql`${sql.raw(`${own}.${name} = given.${name} and ${own}.${name}`)} = any(${values})`;
  });
  return sql`${sql.raw(`update ${own} set ${changes.join(", ")}`)}
    from ${recordset(table, rows, [...keys, ...update, ...updateIfGiven])} as given
    where ${sql.join(matches, sql` and `)}`;
}

/** These fields of the rows, as a set of the table's own row type. */
export function recordset(
  table: string,
  rows: readonly object[],
  fields: string[],
): RawBuilder<unknown> {
  const names = fields.map(snakeCase);
  const records = rows.map((row) => {
    const record: Record<string, unknown> = {};
    for (let index = 0; index < fields.length; index++)
      record[names[index] as string] = toColumn(Reflect.get(row, fields[index] as string));
    return record;
  });
  return sql`jsonb_populate_recordset(null::${sql.raw(quoted(table))}, ${JSON.stringify(records)})`;
}

/** Of several versions of a row, the last. One statement may write a row only once. */
export function latestBy<Row>(versions: readonly Row[], keyOf: (row: Row) => string): Row[] {
  return [...new Map(versions.map((row) => [keyOf(row), row])).values()];
}

function memoized(convert: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => known.get(name) ?? (known.set(name, convert(name)).get(name) as string);
}

const snakeCase = memoized((name) => name.replace(/(?<!^|\.)[A-Z]/g, "_$&").toLowerCase());

/** A table's name may have its schema before a dot. */
const quoted = memoized((name) => `"${snakeCase(name).replaceAll('"', '""').replace(".", '"."')}"`);

function toColumn(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  if (typeof value !== "object") return value;
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString("hex")}`;
  return value;
}
