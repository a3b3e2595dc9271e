import postgres from "postgres";
import { v7 as uuidv7 } from "uuid";
import { spreadCart } from "../cart.ts";
import { closedLoop, type Load } from "../drive.ts";
import { onDbos } from "./dbos.ts";
import { onRestate } from "./restate.ts";
import { POOL_SIZE, type Step, WRITES } from "./writes.ts";

// One peer, in a process of its own, which also makes its load.

const [kind = "", url = "", ingress = "", admin = ""] = process.argv.slice(2);
const sql = postgres(url, { max: POOL_SIZE });
const steps = Object.entries(WRITES).map(([name, write]): [string, Step] => [
  name,
  async (order) => void (await write(sql, order)),
]);

const PEERS = {
  bare: async () => async (order) => {
    for (const [, step] of steps) await step(order);
  },
  dbos: () => onDbos(steps, url),
  restate: () => onRestate(steps, { ingress, admin }),
} satisfies Record<string, () => Promise<Step>>;

export type PeerKind = keyof typeof PEERS;

const checkOut: Step = await PEERS[kind as PeerKind]();
const users = Array.from({ length: 64 }, () => uuidv7());
let turn = 0;
const once = (): Promise<void> =>
  checkOut({ id: uuidv7(), userId: users[turn++ % users.length] ?? "", cart: spreadCart() });

process.on("message", async (load: Load) => process.send?.(await closedLoop(once, load)));
process.on("disconnect", () => process.exit());
process.send?.("ready");
