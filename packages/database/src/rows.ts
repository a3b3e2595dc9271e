import { type RawBuilder, sql } from "kysely";
import type { Executor } from "./database.ts";

/**
 * `insert into TABLE … select …` for any number of rows of one shape. They travel as one parameter,
 * so the statement is the same for every batch, and is prepared once.
 */
export function insertStatement(table: string, rows: readonly object[]): RawBuilder<unknown> {
  const fields = Object.keys(rows[0] ?? {});
  const columns = fields.map(snakeCase);
  const records = rows.map((row) =>
    Object.fromEntries(
      fields.map((field, index) => [columns[index], toColumn(Reflect.get(row, field))]),
    ),
  );
  const list = sql.raw(columns.map((column) => `"${column}"`).join(", "));
  return sql`
    insert into ${sql.table(table)} (${list}) select ${list}
    from jsonb_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(records)})`;
}

export async function insertRows(
  db: Executor,
  table: string,
  rows: readonly object[],
): Promise<void> {
  if (rows.length > 0) await insertStatement(table, rows).execute(db);
}

/** Inserts rows in one statement. Where `key` is taken, it sets only the `update` columns. */
export async function upsertRows<Row extends object>(
  db: Executor,
  table: string,
  rows: readonly Row[],
  columns: Record<"key" | "update", readonly (keyof Row & string)[]>,
): Promise<void> {
  if (rows.length === 0) return;
  const key = columns.key.map((field) => `"${snakeCase(field)}"`).join(", ");
  const changes = columns.update.map(snakeCase).map((name) => `"${name}" = excluded."${name}"`);
  await sql`${insertStatement(table, rows)}
    on conflict (${sql.raw(key)}) do update set ${sql.raw(changes.join(", "))}`.execute(db);
}

function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function toColumn(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString("hex")}`;
  return value;
}
