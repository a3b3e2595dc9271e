import { chown, copyFile, mkdir, readdir, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { withPostgres } from "./databases.ts";

/** The replication slot that keeps, on the primary, the WAL that its standby has yet to get. */
export const STANDBY_SLOT = "standby";

// What belongs to the running server alone. The standby streams the WAL that it needs.
const LEFT_OUT = /^(postmaster\.|pg_replslot\/.|pg_wal\/[0-9A-F]{24})/;

/**
 * Replaces the folder `to` with a standby's copy of the running server at `url`, whose data folder is
 * `from`. This is pg_basebackup's job, but the embedded Postgres does not ship that program.
 */
export async function takeBaseBackup(url: string, from: string, to: string): Promise<void> {
  const { uid, gid } = await stat(from);

  async function create(path: string, make: (target: string) => Promise<unknown>): Promise<void> {
    await make(join(to, path));
    if (process.getuid?.() === 0) await chown(join(to, path), uid, gid);
  }

  async function copyFolder(folder: string): Promise<void> {
    await create(folder, (target) => mkdir(target, { mode: 0o700 }));
    const entries = await readdir(join(from, folder), { withFileTypes: true });
    await Promise.all(
      entries.map(async (entry) => {
        const path = join(folder, entry.name);
        if (LEFT_OUT.test(path)) return;
        const copying = entry.isDirectory()
          ? copyFolder(path)
          : create(path, (target) => copyFile(join(from, path), target));
        // The server may drop a file meanwhile, and its WAL says so.
        await copying.catch((error: NodeJS.ErrnoException) => {
          if (error.code !== "ENOENT") throw error;
        });
      }),
    );
  }

  await rm(to, { recursive: true, force: true });
  await withPostgres(url, async (client) => {
    await client.query("select pg_create_physical_replication_slot($1, true)", [STANDBY_SLOT]);
    await client.query("select pg_backup_start('standby', fast => true)");
    await copyFolder("");
    const { rows } = await client.query<{ labelfile: string }>(
      "select labelfile from pg_backup_stop(wait_for_archive => false)",
    );
    await create("backup_label", (target) => writeFile(target, rows[0]?.labelfile ?? ""));
    await create("standby.signal", (target) => writeFile(target, ""));
  });
}
