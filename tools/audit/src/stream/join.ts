import type { Cursor, Keyed } from "./cursor.ts";

export type RowsByName = Record<string, Keyed[]>;

/** A merge join: visits each key once, with its rows under each name, and holds one batch a cursor. */
export async function joinByKey(
  cursors: Record<string, Cursor[]>,
  visit: (key: string, rows: RowsByName) => void,
): Promise<void> {
  const names = Object.keys(cursors);
  const inputs: { name: string; next: Cursor; batch: Keyed[]; at: number }[] = [];
  for (const name of names)
    for (const next of cursors[name] ?? []) inputs.push({ name, next, batch: await next(), at: 0 });

  for (;;) {
    let key: string | undefined;
    for (const { batch, at } of inputs) {
      const head = batch[at]?.key;
      if (head !== undefined && (key === undefined || precedes(head, key))) key = head;
    }
    if (key === undefined) return;

    const rows: RowsByName = {};
    for (const name of names) rows[name] = [];
    for (const input of inputs) {
      for (let row = input.batch[input.at]; row?.key === key; row = input.batch[input.at]) {
        rows[input.name]?.push(row);
        if (++input.at < input.batch.length) continue;
        input.batch = await input.next();
        input.at = 0;
      }
    }
    visit(key, rows);
  }
}

const SURROGATE = /[\ud800-\udfff]/;

/** Postgres compares UTF-8 and JavaScript UTF-16, which disagree only over surrogates. */
function precedes(a: string, b: string): boolean {
  if (a === b) return false;
  if (SURROGATE.test(a) || SURROGATE.test(b))
    return Buffer.compare(Buffer.from(a), Buffer.from(b)) < 0;
  return a < b;
}
