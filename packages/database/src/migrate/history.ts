import type pg from "pg";
import type { Migration } from "./files.ts";

export interface MigrationStatus {
  name: string;
  /** "started" is a backfill that has some batches to go. "newer" is applied, and not in this version. */
  state: "pending" | "started" | "applied" | "edited" | "newer";
  /** Where a started backfill goes on from. */
  position: string | null;
}

interface Row {
  name: string;
  checksum: string;
  position: string | null;
  done: boolean;
}

export async function createHistory(client: pg.Client): Promise<void> {
  await client.query(`
    create table if not exists migrations (
      name text primary key,
      checksum text not null,
      position text,
      applied_at timestamptz
    )`);
}

/** Takes no lock and writes nothing, so it works behind PgBouncer and on an empty database. */
export async function readHistory(
  client: pg.Client,
  migrations: Migration[],
): Promise<MigrationStatus[]> {
  const exists =
    (await client.query("select from pg_class where oid = to_regclass('migrations')")).rowCount ===
    1;
  const text =
    "select name, checksum, position, applied_at is not null as done from migrations order by name";
  const rows = exists ? (await client.query<Row>(text)).rows : [];

  const known = migrations.map(({ name, checksum }): MigrationStatus => {
    const row = rows.find((each) => each.name === name);
    if (!row) return { name, state: "pending", position: null };
    // A backfill that has not finished may be mended, and then starts again.
    if (row.checksum !== checksum)
      return { name, state: row.done ? "edited" : "pending", position: null };
    return { name, state: row.done ? "applied" : "started", position: row.position };
  });
  const newer = rows.filter((row) => !migrations.some(({ name }) => name === row.name));
  return [
    ...known,
    ...newer.map(({ name }): MigrationStatus => ({ name, state: "newer", position: null })),
  ];
}

/** With a position, the migration has more to do. */
export async function recordProgress(
  client: pg.Client,
  { name, checksum }: Migration,
  position: string | null,
): Promise<void> {
  await client.query(
    `insert into migrations values ($1, $2, $3, case when $3::text is null then now() end)
     on conflict (name) do update
       set checksum = excluded.checksum, position = excluded.position, applied_at = excluded.applied_at`,
    [name, checksum, position],
  );
}
