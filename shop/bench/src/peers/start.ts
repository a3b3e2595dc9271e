import { readFileSync } from "node:fs";
import { createDatabases, databaseUrl, withPostgres } from "@waybill/stack";
import { PRICE_MINOR, SKUS, skuOf, UNITS } from "../cart.ts";
import { startChild } from "../child.ts";
import type { Pace } from "../drive.ts";
import type { Contender } from "../rounds.ts";
import type { PeerKind } from "./program.ts";

export interface Peer extends Disposable {
  pid: number;
  checkouts: Contender;
  /** Throws unless each checkout that it counted left all six writes. */
  audit(): Promise<void>;
}

const BOOKS = `select
  (select count(*) from orders where state = 'CONFIRMED')::int as confirmed,
  (select count(*) from reservations where state = 'SOLD')::int as reservations,
  (select count(*) from payments where state = 'CHARGED')::int as payments,
  (select sum(amount_minor) / ${2 * PRICE_MINOR} from ledger)::int as ledger,
  (select sum(sold) / 2 from products)::int as stock`;

/** With a database of its own, on the same server as Waybill's. */
export async function startPeer(kind: PeerKind, server: string, ...args: string[]): Promise<Peer> {
  const name = `peer_${kind}`;
  const url = databaseUrl(server, name);
  await createDatabases(server, [name]);
  await withPostgres(url, async (client) => {
    await client.query(readFileSync(new URL("./schema.sql", import.meta.url), "utf8"));
    const skus = Array.from({ length: SKUS }, (_, index) => skuOf(index));
    const text = "insert into products select unnest($1::text[]), $2, $3";
    await client.query(text, [skus, PRICE_MINOR, UNITS]);
  });
  const child = await startChild(new URL("./program.ts", import.meta.url), [kind, url, ...args]);
  let counted = 0;

  return {
    pid: child.pid,
    async checkouts(load) {
      const pace = await child.ask<Pace>(load);
      counted += pace.count;
      return pace;
    },
    async audit() {
      const [books] = (await withPostgres(url, (client) => client.query(BOOKS))).rows;
      if (Object.values(books).some((count) => count !== counted))
        throw new Error(`${name} counted ${counted} checkouts, and has ${JSON.stringify(books)}.`);
    },
    [Symbol.dispose]: child[Symbol.dispose],
  };
}
