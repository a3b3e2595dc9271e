import { hash } from "node:crypto";
import { type AnyTransaction, type Executor, prune, readDurably } from "@waybill/database";
import { lockStatement } from "@waybill/database/batch";
import { sql } from "kysely";
import type { Envelope } from "../envelope.ts";

/** CloudEvents identifies a message by `source` and `id` together. */
export interface Identity {
  id: string;
  source: string;
  key: string;
}

export interface Recorded<Item> {
  /** Those that had not been handled before. */
  fresh: Item[];
  /** Those that were not recorded, because a message with their key is parked. */
  waiting: Item[];
}

/** Locks the messages' keys, and records in the inbox that the messages are handled. */
export async function recordHandled<Item extends Identity>(
  tx: AnyTransaction,
  items: Item[],
  { behindParked }: { behindParked: boolean },
): Promise<Recorded<Item>> {
  const keys = items.map(({ key }) => key);
  // A frozen consumer may wake up and carry on after its partitions went to another.
  const locks = lockStatement(keys.map((key) => `message key ${key}`));
  const { rows } = await sql<{ inserted: [id: string, source: string][] | null; parked: string[] }>`
    with parked as (
      select distinct message_key from parked_messages where ${behindParked} and message_key = any(${keys})
    ), inserted as (
      insert into inbox (message_id, source)
      select id, source
      from unnest(${items.map(({ id }) => id)}::text[], ${items.map(({ source }) => source)}::text[], ${keys}::text[])
        as message (id, source, key), (${locks}) as locks
      where count > 0 and key not in (table parked)
      on conflict do nothing returning message_id, source
    )
    select (select json_agg(array[message_id, source]) from inserted) as inserted, array(table parked) as parked`.execute(
    tx,
  );

  const [sources, parked] = [new Map(rows[0]?.inserted), new Set(rows[0]?.parked)];
  const free = items.filter(({ key }) => !parked.has(key));
  const fresh = new Set(
    free.filter(({ id, source }) => sources.get(id) === source && sources.delete(id)),
  );
  const taken = free.filter((item) => !fresh.has(item));
  for (const item of await recordNamesakes(tx, taken)) fresh.add(item);
  return {
    fresh: free.filter((item) => fresh.has(item)),
    waiting: items.filter(({ key }) => parked.has(key)),
  };
}

/**
 * The inbox is keyed by id alone. Where another source has that id, the message is recorded under a hash
 * of both, and the other's row is kept as long, since it is what leads to that one. Gives the new ones.
 */
async function recordNamesakes<Item extends Identity>(
  tx: AnyTransaction,
  items: Item[],
): Promise<Item[]> {
  if (items.length === 0) return [];
  const ids = items.map(({ id }) => id);
  const aliases = items.map(({ id, source }) => hash("sha256", `${source}\0${id}`));
  const { rows } = await sql<{ messageId: string }>`
    with first as materialized (
      select message_id, source from inbox where message_id = any(${ids})
    ), namesakes as (
      select id, alias
      from unnest(${ids}::text[], ${items.map(({ source }) => source)}::text[], ${aliases}::text[])
        as message (id, source, alias)
      join first on message_id = id and first.source <> message.source
    ), kept as (
      update inbox set handled_at = now() where message_id = any(array(select id from namesakes))
    )
    insert into inbox (message_id) select alias from namesakes
    on conflict do nothing returning message_id`.execute(tx);
  const unseen = new Set(rows.map(({ messageId }) => messageId));
  return items.filter((_, index) => unseen.delete(aliases[index] ?? ""));
}

const IDS_PER_QUERY = 2000;

/** Leaves out the records that the inbox knows, without decoding or locking them. It may leave some in. */
export async function dropHandled<Item extends Envelope>(
  db: Executor,
  records: Item[],
): Promise<Item[]> {
  const sources = new Map<string | undefined, string | null>();
  for (let start = 0; start < records.length; start += IDS_PER_QUERY) {
    const ids = records.slice(start, start + IDS_PER_QUERY).map(({ headers }) => headers.ce_id);
    const { rows } = await readDurably(() =>
      sql<{ id: string; source: string | null }>`
        select message_id as id, source from inbox where message_id = any(${ids})`.execute(db),
    );
    for (const { id, source } of rows) sources.set(id, source);
  }
  return records.filter(({ headers: { ce_id: id, ce_source: source = "" } }) => {
    const known = sources.get(id);
    return known !== null && known !== source;
  });
}

/** An id is kept for twice as long as Kafka, by default, keeps the message that could repeat it. */
export function pruneInbox(db: Executor): Promise<boolean> {
  return prune(db, "inbox", sql`handled_at < now() - interval '14 days'`);
}
