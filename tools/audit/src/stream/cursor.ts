import type { Query } from "@waybill/saga/conventions";
import { StartError } from "@waybill/stack";
import type { Select } from "./connections.ts";

export type PlacedQuery = Exclude<Query, string>;

export interface Keyed {
  key: string;
}

/** Gives the next rows, in the order of their keys' bytes. None at the end. */
export type Cursor = () => Promise<Keyed[]>;

const ROWS_PER_FETCH = 2000;

let cursorsOpened = 0;

/** The connection must be in a transaction. */
export async function openCursor(
  select: Select,
  { database, sql, values }: PlacedQuery,
): Promise<Cursor> {
  const from = `from (${sql}\n) as found`;
  const [described] = await select<{ isUuid: boolean }>(
    database,
    `select pg_typeof((select key ${from} limit 0)) = 'uuid'::regtype as "isUuid"`,
    values,
  );
  // UUIDs sort as their text does, and left as they are they can come from an index.
  const sorted = described?.isUuid
    ? `select * ${from} order by key`
    : `select *, key::text as key ${from} order by found.key::text collate "C"`;
  const name = `audit_${++cursorsOpened}`;
  await select(database, `declare ${name} no scroll cursor for ${sorted}`, values);

  return async () => {
    const rows = await select<Keyed>(database, `fetch ${ROWS_PER_FETCH} from ${name}`);
    // Closing frees the files of its sort.
    if (rows.length === 0) await select(database, `close ${name}`);
    // Nulls sort last.
    if (rows.at(-1)?.key === null)
      throw new StartError("An audit query gave a row whose key is null.", sql);
    return rows;
  };
}
