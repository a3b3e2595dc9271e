import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { countWaiting, eventually, query, scratchDatabase, scratchFolder } from "@waybill/testing";
import { sql } from "kysely";
import { afterAll, expect, test } from "vitest";
import { openDatabase } from "../database.ts";
import { isOutage } from "../errors.ts";
import { transaction } from "../transaction/transaction.ts";
import { migrate, migrationStatus } from "./migrate.ts";

const ROWS = 100_000;
const EXAMPLE = join(import.meta.dirname, "../../rename-example");
const [url, scratch] = [await scratchDatabase(), scratchFolder()];
const db = openDatabase({ url });
afterAll(() => db.destroy());

/** The example's first files, as one release would ship them. */
function firstFiles(count) {
  const folder = join(scratch.path, String(count));
  mkdirSync(folder, { recursive: true });
  for (const file of readdirSync(EXAMPLE).sort().slice(0, count))
    cpSync(join(EXAMPLE, file), join(folder, file));
  return [{ owner: "example", folder: pathToFileURL(`${folder}/`) }];
}

const written = new Map();
const failures = [];

/** One release's code: it inserts and renames through its own column, on its own half of the ids. */
function startWriter(column, parity) {
  let [writes, running] = [0, true];
  const loop = (async () => {
    for (; running; writes++) {
      const [fresh, existing] = [
        ROWS + 2 * (writes + 1) + parity,
        ROWS - 2 * ((writes * 7919) % 10_000) - parity,
      ];
      const value = `${column} ${writes}`;
      await transaction(db, async (tx) => {
        await tx
          .insertInto("people")
          .values({ id: fresh, [column]: value })
          .execute();
        await tx
          .updateTable("people")
          .set({ [column]: value })
          .where("id", "=", existing)
          .execute();
      }).then(
        () => written.set(fresh, value).set(existing, value),
        (error) => failures.push(error),
      );
    }
  })();
  return {
    goesOn: (from = writes) => eventually(() => expect(writes).toBeGreaterThan(from + 5)),
    stop() {
      running = false;
      return loop;
    },
  };
}

/** Runs `work` while a transaction holds what `statement` locks. */
function holding(statement, work) {
  return db.connection().execute(async (connection) => {
    await sql.raw(`begin; ${statement}`).execute(connection);
    return work().finally(() => sql`rollback`.execute(connection));
  });
}

const killWaiting = async (statement) => {
  const text =
    "select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' and query like $1";
  await eventually(async () => expect(await query(url, text, [`${statement}%`])).toHaveLength(1));
};

test("a column is renamed on 100,000 rows while old and new code both write, with no failed write", async () => {
  await migrate(url, firstFiles(1));
  await query(url, `insert into people select n, 'seed ' || n from generate_series(1, ${ROWS}) n`);
  const oldCode = startWriter("name", 0);

  // Expand. A long reader holds the table, and writes go on while the migration waits for it.
  const { expanding } = await holding("select from people limit 1", async () => {
    const started = migrate(url, firstFiles(2));
    await eventually(async () => expect(await countWaiting(url)).toBeGreaterThan(0));
    await oldCode.goesOn();
    return { expanding: started };
  });
  await expanding;
  const newCode = startWriter("fullName", 1);

  // Backfill, killed halfway.
  await holding("select from people where id = 50001 for update", async () => {
    const filling = migrate(url, firstFiles(3)).catch((error) => error);
    await killWaiting("with batch");
    expect(await filling).toSatisfy(isOutage);
  });
  expect((await migrationStatus(url, firstFiles(3))).at(-1)).toEqual({
    name: "example/0003_fill.backfill.sql",
    state: "started",
    position: "50000",
  });
  await migrate(url, firstFiles(3));

  // The index build, killed too, and then run by three replicas at once.
  await holding("lock table people in row exclusive mode", async () => {
    const building = migrate(url, firstFiles(4)).catch((error) => error);
    await killWaiting("create index");
    expect(await building).toSatisfy(isOutage);
  });
  const applied = await Promise.all([1, 2, 3].map(() => migrate(url, firstFiles(5))));
  expect(applied.flat()).toEqual([
    "example/0004_index.concurrent.sql",
    "example/0005_validate.sql",
  ]);
  expect(
    await query(
      url,
      "select indisvalid from pg_index where indexrelid = 'people_by_full_name'::regclass",
    ),
  ).toEqual([{ indisvalid: true }]);
  await Promise.all([oldCode.goesOn(), newCode.goesOn()]);
  expect(await query(url, "select from people where name is distinct from full_name")).toEqual([]);

  // Contract, once the old code is gone.
  await oldCode.stop();
  await migrate(url, firstFiles(6));
  await newCode.goesOn();
  await newCode.stop();

  expect(failures).toEqual([]);
  const rows = await query(url, "select id::int, full_name from people");
  expect(
    rows.filter(({ id, full_name }) => full_name !== (written.get(id) ?? `seed ${id}`)),
  ).toEqual([]);
  expect(rows).toHaveLength(ROWS + [...written.keys()].filter((id) => id > ROWS).length);
});
