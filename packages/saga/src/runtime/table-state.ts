import { isDeepStrictEqual } from "node:util";
import { type AnyTransaction, lockNames, type Transaction } from "@waybill/database";
import { sql } from "kysely";
import { validate as isUuid } from "uuid";

type AnyRow = Record<string, unknown>;

/** Postgres writes a UUID in lower case, however it was given. */
function normalize(key: string): string {
  return isUuid(key) ? key.toLowerCase() : key;
}

/** A row that was not loaded would look like one that does not exist, so asking for it is an error. */
class LoadedRows<Row> extends Map<string, Row> {
  readonly #keys: Set<string>;

  constructor(keys: string[]) {
    super();
    this.#keys = new Set(keys);
  }

  #loaded(key: string): string {
    if (this.#keys.has(normalize(key))) return normalize(key);
    throw new Error(`The row "${key}" was not loaded. Name it in tableState's last argument.`);
  }

  override has = (key: string): boolean => super.has(this.#loaded(key));
  override get = (key: string): Row | undefined => super.get(this.#loaded(key));
  override set = (key: string, row: Row): this => super.set(this.#loaded(key), row);
  override delete = (key: string): boolean => super.delete(this.#loaded(key));
}

/**
 * `load` and `save` for a participant whose state is some rows of one table, in a map by a text or
 * UUID column. Its rules may change, add and delete entries. `keysOf` names the rows that a request concerns.
 */
export function tableState<Row extends object, Request>(
  table: string,
  keyColumn: keyof Row & string,
  keysOf: (request: Request) => string[],
): {
  load(tx: AnyTransaction, batch: { requests: Request[] }): Promise<Map<string, Row>>;
  save(tx: AnyTransaction, rows: Map<string, Row>): Promise<void>;
} {
  const originals = new WeakMap<object, Map<string, Row>>();
  const untyped = (tx: AnyTransaction) => tx as Transaction<Record<string, AnyRow>>;
  const column = sql.ref(keyColumn);

  return {
    async load(tx, { requests }) {
      const keys = requests.flatMap((request) => keysOf(request).map(normalize));
      // A row that does not exist yet cannot be locked, but its name can.
      const locking = lockNames(
        tx,
        keys.map((key) => `row ${table} ${key}`),
      );
      const reading = untyped(tx)
        .selectFrom(table)
        .selectAll()
        .where(sql<boolean>`${column} = any(${keys})`)
        .orderBy(column)
        .forUpdate()
        .execute();
      const [, found] = await Promise.all([locking, reading]);
      const rows = new LoadedRows<Row>(keys);
      for (const row of found) rows.set(String(row[keyColumn]), row as Row);
      originals.set(rows, structuredClone(new Map(rows)));
      return rows;
    },

    async save(tx, rows) {
      const before = originals.get(rows) ?? new Map<string, Row>();
      const writes: { execute(): Promise<unknown> }[] = [];
      for (const key of new Set([...before.keys(), ...rows.keys()])) {
        const [old, row] = [before.get(key), rows.get(key)] as (AnyRow | undefined)[];
        const changes = Object.entries(row ?? {}).filter(
          ([name, value]) => !isDeepStrictEqual(structuredClone(value), old?.[name]),
        );
        const isKey = sql<boolean>`${column} = ${key}`;
        if (!row) writes.push(untyped(tx).deleteFrom(table).where(isKey));
        else if (!old) writes.push(untyped(tx).insertInto(table).values(row));
        else if (changes.length > 0)
          writes.push(untyped(tx).updateTable(table).set(Object.fromEntries(changes)).where(isKey));
      }
      await Promise.all(writes.map((write) => write.execute()));
    },
  };
}
