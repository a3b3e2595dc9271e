import { isDeepStrictEqual } from "node:util";
import { type AnyTransaction, lockNames, type Transaction } from "@waybill/database";
import { sql } from "kysely";

type AnyRow = Record<string, unknown>;

/**
 * `load` and `save` for a participant whose state is some rows of one table, in a map by their key.
 * Its rules may change, add and delete entries. `keysOf` names the rows that a request concerns.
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
      const keys = requests.flatMap(keysOf);
      // A row that does not exist yet cannot be locked, but its name can.
      await lockNames(
        tx,
        keys.map((key) => `row ${table} ${key}`),
      );
      const found = await untyped(tx)
        .selectFrom(table)
        .selectAll()
        .where(sql<boolean>`${column} = any(${keys})`)
        .orderBy(column)
        .forUpdate()
        .execute();
      const rows = new Map(found.map((row) => [String(row[keyColumn]), row as Row]));
      originals.set(rows, structuredClone(rows));
      return rows;
    },

    async save(tx, rows) {
      const before = originals.get(rows) ?? new Map<string, Row>();
      for (const key of new Set([...before.keys(), ...rows.keys()])) {
        const [old, row] = [before.get(key), rows.get(key)] as (AnyRow | undefined)[];
        const changes = Object.entries(row ?? {}).filter(
          ([name, value]) => !isDeepStrictEqual(structuredClone(value), old?.[name]),
        );
        const isKey = sql<boolean>`${column} = ${key}`;
        if (!row) await untyped(tx).deleteFrom(table).where(isKey).execute();
        else if (!old) await untyped(tx).insertInto(table).values(row).execute();
        else if (changes.length > 0)
          await untyped(tx)
            .updateTable(table)
            .set(Object.fromEntries(changes))
            .where(isKey)
            .execute();
      }
    },
  };
}
