import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { audit, describeAudit, hasPassed } from "@waybill/audit";
import {
  LOOPBACK,
  type Stack,
  type StackInfo,
  type StackOptions,
  StartError,
  startStack,
  withPostgres,
} from "@waybill/stack";
import type { Cart } from "../cart.ts";
import { closedLoop } from "../drive.ts";
import type { Contender, Plan } from "../rounds.ts";
import { type Processes, processesOf, readMemory, sum } from "../usage.ts";
import { type How, openShop, type Shop } from "./shop.ts";

/** A stack of its own with default settings, and a shop in it. */
export interface Rig extends AsyncDisposable {
  stack: Stack;
  info: StackInfo;
  /** What it was started with. */
  env: Record<string, string>;
  shop: Shop;
  processes: Processes;
  /** Its memory before its first request. */
  idleMegabytes: number;
  /** Checks out carts of one kind, and then waits for what a confirmed order leaves to do. */
  checkouts(cart: () => Cart, how?: How): Contender;
  untilQuiet(): Promise<void>;
  /** Throws unless every invariant holds and no process has died. Gives a line about it. */
  audit(): Promise<string>;
}

export async function startRig(
  { signal, progress }: Plan,
  via?: StackOptions["via"],
): Promise<Rig> {
  await using parts = new AsyncDisposableStack();
  // Spans are exported for real, to a collector that throws them away.
  const collector = createServer((request, response) =>
    request.resume().on("end", () => response.end()),
  );
  await once(collector.listen(0, LOOPBACK).unref(), "listening");
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://${LOOPBACK}:${(collector.address() as AddressInfo).port}`,
    OTEL_TRACES_SAMPLER: "parentbased_traceidratio",
    OTEL_TRACES_SAMPLER_ARG: "0.1",
    POSTGRES_URL: "",
    KAFKA_BROKERS: "",
    // A long run would outlast its shoppers' tokens.
    ACCESS_TOKEN_TTL: "1d",
  };
  const crashes: string[] = [];
  const onCrash = (name: string, how: string): void => void crashes.push(`${name} died (${how}).`);
  const stack = parts.use(await startStack({ env, signal, onCrash, via }));
  const info = stack.info();
  const idleMegabytes = sum(Object.values(readMemory(processesOf(info))));
  progress("Stocking the shop");
  const shop = parts.use(await openShop(info));
  const kept = parts.move();

  async function untilQuiet(): Promise<void> {
    // Twice in a row, since a message that is in Kafka shows in no table.
    for (let quiet = 0; quiet < 2; await sleep(100, undefined, { signal }))
      quiet = (await isBusy(info)) ? 0 : quiet + 1;
  }

  return {
    stack,
    info,
    env,
    shop,
    processes: processesOf(info),
    idleMegabytes,
    untilQuiet,
    checkouts: (cart, how) => async (load) => {
      const pace = await closedLoop(async () => {
        const outcome = await shop.checkOut(cart(), how);
        if (outcome !== "CONFIRMED") throw new Error(`A checkout ended as ${outcome}.`);
      }, load);
      await untilQuiet();
      return pace;
    },
    async audit() {
      if (crashes.length > 0) throw new StartError("The figures do not hold.", crashes.join("\n"));
      progress("Auditing");
      const { acknowledged } = shop;
      const result = await audit(info.databases, { waitMs: 120_000, acknowledged, signal });
      if (!hasPassed(result)) throw new StartError("The audit failed.", describeAudit(result));
      const states = Object.entries(result.counts.orders ?? {}).map(
        ([state, count]) => `${count} ${state}`,
      );
      return `The audit passed: ${states.join(", ") || "no orders"}.`;
    },
    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  };
}

async function isBusy({ services }: StackInfo): Promise<boolean> {
  for (const { database } of Object.values(services)) {
    if (!database) continue;
    const sagas = "select from sagas where condition = 'WORKING'";
    const text = `select from outbox union all select from jobs union all ${sagas} limit 1`;
    if ((await withPostgres(database, (client) => client.query(text))).rowCount) return true;
  }
  return false;
}
