import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Load, Random } from "@waybill/saga/conventions";
import { idIn, importExtensions, restOk, withPostgres } from "@waybill/stack";
import type { Rig } from "./rig.ts";

const POLL_MS = 5;

/** The middle of every draw, so that each run of a saga takes the same way. */
const MIDDLE: Random = {
  between: (min, max) => Math.round((min + max) / 2),
  chance: (percent) => percent >= 50,
  pick: <T>(items: readonly T[]) => items[items.length >> 1] as T,
  shuffle: (items) => [...items],
};

/** For each saga whose *.load.ts is one plain request, as `new:saga` writes it: a way to run one to its end. */
export async function findOwnSagas({ info, shop }: Rig): Promise<[string, () => Promise<void>][]> {
  const found: [string, () => Promise<void>][] = [];
  for (const { file, exports } of await importExtensions<{ load: Load }>("load")) {
    const { load } = exports;
    const database = info.services[file.split("/")[1] ?? ""]?.database;
    if (!load || !("request" in load) || load.setup || load.followUp || !database) continue;
    const untilEnded = followEnds(database, load.saga);
    const runOne = async (): Promise<void> => {
      const { route, body } = load.request(MIDDLE);
      const token = shop.shoppers[randomInt(shop.shoppers.length)]?.token;
      await untilEnded(idIn(await restOk(info.gateway, route, { token, body })) ?? "");
    };
    found.push([load.saga, runOne]);
  }
  return found;
}

/** Polls on a connection that no proxy counts, for as long as anyone waits. */
function followEnds(database: string, name: string): (id: string) => Promise<void> {
  const waiting = new Map<string, PromiseWithResolvers<void>>();
  const text = "select id from sagas where name = $1 and id = any($2) and condition is null";
  let lastAskedAt = 0;
  let polling = false;

  async function poll(): Promise<void> {
    polling = true;
    await withPostgres(database, async (client) => {
      for (
        ;
        waiting.size > 0 || Date.now() - lastAskedAt < 2000;
        await sleep(POLL_MS * (1 + waiting.size / 8))
      ) {
        if (waiting.size === 0) continue;
        for (const { id } of (await client.query(text, [name, [...waiting.keys()]])).rows) {
          waiting.get(id)?.resolve();
          waiting.delete(id);
        }
      }
      polling = false;
    }).catch((error: unknown) => {
      for (const { reject } of waiting.values()) reject(error);
    });
  }

  return (id) => {
    const ended = Promise.withResolvers<void>();
    waiting.set(id, ended);
    lastAskedAt = Date.now();
    if (!polling) void poll();
    return ended.promise;
  };
}
