import { log } from "@waybill/telemetry";
import { eventually, query, scratchDatabase, sharedPostgres, uniqueName } from "@waybill/testing";
import { sql } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import { insertStatement } from "./batch/rows.ts";
import { openDatabase } from "./database.ts";
import { isOutage } from "./errors.ts";
import { databaseMigrations } from "./migrate/files.ts";
import { migrate } from "./migrate/migrate.ts";
import { transaction } from "./transaction/transaction.ts";

const url = await scratchDatabase();
const name = new URL(url).pathname.slice(1);
const asOperator = (text) => query(sharedPostgres(), text);
await query(
  url,
  "create table things (at timestamptz, span interval, raw bytea, ratio float8, tags text[], big bigint)",
);

async function setForTest(setting) {
  await asOperator(`alter database ${name} set ${setting}`);
  onTestFinished(() => asOperator(`alter database ${name} reset all`));
}

test.each([
  "DateStyle = 'SQL, DMY'",
  "DateStyle = 'German'",
  "DateStyle = 'Postgres, YMD'",
  "IntervalStyle = 'iso_8601'",
  "IntervalStyle = 'sql_standard'",
  "TimeZone = 'Asia/Kathmandu'",
  "bytea_output = 'escape'",
  "extra_float_digits = -10",
  "client_encoding = 'LATIN1'",
  "standard_conforming_strings = off",
  "array_nulls = off",
  "transform_null_equals = on",
  "default_transaction_isolation = 'serializable'",
  "exit_on_error = on",
  "statement_timeout = '20ms'",
  "idle_session_timeout = '1s'",
  "transaction_timeout = '200ms'",
  "synchronous_commit = off",
  "plan_cache_mode = force_generic_plan",
])("with %s, values and statements mean the same", async (setting) => {
  await setForTest(setting);
  await migrate(url, [databaseMigrations]);
  await using db = openDatabase({ url, poolSize: 1 });
  const row = {
    at: new Date("2031-02-03T04:05:06.789Z"),
    span: "1 day 2 hours",
    raw: Buffer.from([0, 92, 255]),
    ratio: 0.1 + 0.2,
    tags: ["né ☃", null, "a\\b"],
    big: 2n ** 62n + 1n,
  };
  const durability = await transaction(db, async (tx) => {
    await sql`delete from things`.execute(tx);
    await insertStatement("things", [row]).execute(tx);
    await tx.insertInto("things").values(row).execute();
    await sql`select pg_sleep(0.25)`.execute(tx);
    return (await sql`show synchronous_commit`.execute(tx)).rows;
  });

  expect(durability).toEqual([{ synchronousCommit: "on" }]);
  expect(await db.selectFrom("things").selectAll().execute()).toEqual(
    Array(2).fill({ ...row, span: expect.objectContaining({ days: 1, hours: 2 }) }),
  );
  const { rows } = await sql`
    select 'a\\b' as text, 1 = null as unknown, current_setting('transaction_isolation') as isolation,
      current_setting('idle_session_timeout') as idle
    from pg_sleep(0.05)`.execute(db);
  expect(rows).toEqual([{ text: "a\\b", unknown: null, isolation: "read committed", idle: "0" }]);
  await expect(sql`select 1 / 0`.execute(db)).rejects.toMatchObject({ code: "22012" });
});

test.each([
  ["session_replication_role = replica", "session_replication_role"],
  ["search_path = ''", "search_path"],
])("%s stops the start, by name", async (setting, named) => {
  await setForTest(setting);

  await expect(migrate(url, [databaseMigrations])).rejects.toSatisfy(
    (error) => error.message.includes(named) && !isOutage(error),
  );
});

test("a search_path that hides the tables stops the start, and makes no second set", async () => {
  await migrate(url, [databaseMigrations]);
  await query(url, "create schema other");
  await setForTest("search_path = other");

  await expect(migrate(url, [databaseMigrations])).rejects.toThrow(
    "in the schema public, which search_path leaves out",
  );
});

test.each(["LATIN1", "SQL_ASCII"])(
  "a database in %s stops the start, by name",
  async (encoding) => {
    const other = `scratch_${uniqueName()}`;
    await asOperator(
      `create database ${other} template template0 locale_provider libc locale 'C' encoding '${encoding}'`,
    );
    onTestFinished(() => asOperator(`drop database ${other} with (force)`));

    await expect(
      migrate(new URL(other, sharedPostgres()).href, [databaseMigrations]),
    ).rejects.toThrow("server_encoding");
  },
);

test("a database in the locale C gets one warning at the start, and a UTF-8 locale none", async () => {
  const other = `scratch_${uniqueName()}`;
  await asOperator(`create database ${other} template template0 locale_provider libc locale 'C'`);
  onTestFinished(() => asOperator(`drop database ${other} with (force)`));
  const warn = vi.spyOn(log, "warn");
  onTestFinished(() => warn.mockRestore());

  const inC = new URL(other, sharedPostgres()).href;
  for (const each of [url, inC, inC]) await migrate(each, [databaseMigrations]);

  expect(warn.mock.calls).toEqual([
    [{ database: other }, expect.stringContaining("folds no case")],
  ]);
});

test("a column that changes its type costs one retry, however many connections had prepared for it", async () => {
  await using db = openDatabase({ url, poolSize: 3 });
  await query(url, "create table counters as select 1::int as value");
  const read = () => sql`select value from counters, pg_sleep(${0.05})`.execute(db);
  await Promise.all([read(), read(), read()]);
  await query(url, "alter table counters alter value type bigint");

  await expect(read()).rejects.toSatisfy(isOutage);
  expect(await Promise.all([read(), read(), read()])).toMatchObject(
    Array(3).fill({ rows: [{ value: 1n }] }),
  );
});

test("a role that may open no more connections goes on with those it has", async () => {
  await using db = openDatabase({ url, poolSize: 1, primary: true });
  const pid = async () => (await sql`select pg_backend_pid() as pid`.execute(db)).rows[0].pid;
  const own = await pid();
  const others = `from pg_stat_activity where usename = '${name}' and pid <> ${own}`;
  await eventually(async () => expect(await asOperator(`select ${others}`)).toHaveLength(1));
  await asOperator(`alter role ${name} connection limit 1`);
  onTestFinished(() => asOperator(`alter role ${name} connection limit -1`));
  await asOperator(`select pg_terminate_backend(pid) ${others}`);

  // The monitor has turned to the pool's connection.
  await eventually(async () =>
    expect(
      await asOperator(
        `select from pg_stat_activity where pid = ${own} and query like '%stalled%'`,
      ),
    ).toHaveLength(1),
  );
  expect(await pid()).toBe(own);
});
