import { type Audit, audit, hasPassed } from "@waybill/audit";
import { demoToken, type StackOptions, startStack } from "@waybill/stack";
import { type Client, createClient } from "./client.ts";
import { runLoad } from "./load.ts";
import { openMarket } from "./market.ts";
import { createRandom } from "./random.ts";
import { drawPlan, type Receipts, shop } from "./shoppers.ts";
import { type FaultResult, REPLICAS, type Scene, type Topology } from "./topology.ts";

export interface RunOptions extends Pick<StackOptions, "env" | "dataDir"> {
  /** The run disposes of it. */
  topology: Topology;
  seed: number;
  /** At least this many are placed. More are if the faults outlast them. */
  orders: number;
  faults: number;
  ordersPerSecond: number;
  /** How long to wait for quiet before auditing all the same. Default: 5 minutes. */
  quietLimitMs?: number;
  signal: AbortSignal;
  progress(message: string): void;
}

export interface RunResult extends Pick<Receipts, "wrongAnswers"> {
  faults: FaultResult[];
  tries: Client["tries"];
  /** Processes that died without being struck. */
  crashes: string[];
  audit: Audit;
}

const QUIET_LIMIT_MS = 300_000;

/** Only what is wrong on any machine counts. How fast orders were confirmed does not. */
export function isClean({ audit: found, wrongAnswers, crashes }: RunResult): boolean {
  return hasPassed(found) && found.deadLetters + wrongAnswers.length + crashes.length === 0;
}

/** Runs a stack of its own, two replicas of each service, under load and faults, and audits it. */
export async function runChaos(options: RunOptions): Promise<RunResult> {
  const { seed, progress } = options;
  const over = new AbortController();
  const signal = AbortSignal.any([options.signal, over.signal]);
  const crashes: string[] = [];
  using topology = options.topology;
  await using stack = await startStack({
    ...topology.stackOptions,
    signal,
    progress,
    replicas: REPLICAS,
    dataDir: options.dataDir,
    env: {
      POSTGRES_URL: "",
      KAFKA_BROKERS: "",
      ACCESS_TOKEN_TTL: "1d",
      RATE_LIMIT_PER_SECOND: "100000",
      ...topology.stackOptions.env,
      ...options.env,
    },
    onCrash: (name, how) => crashes.push(`${name} (${how})`),
  });

  try {
    const { gateway, services } = stack.info();
    const market = await openMarket(gateway, await demoToken(gateway, "admin"), options.orders);
    const client = createClient(
      services.gateway?.replicas.map(({ http }) => http ?? "") ?? [],
      signal,
    );
    const receipts: Receipts = { attempts: [], acknowledged: [], wrongAnswers: [] };
    const scene: Scene = { stack, market, client, receipts, signal, progress };

    let striking = true;
    const plans = createRandom(seed + 1);
    const [faults] = await Promise.all([
      topology
        .injectFaults(scene, createRandom(seed), options.faults)
        .finally(() => (striking = false)),
      runLoad(
        {
          ordersPerSecond: options.ordersPerSecond,
          maxShoppers: topology.maxShoppers,
          goesOn: (placed) => striking || placed < options.orders,
          place: (index) => shop(client, drawPlan(market, plans, index), receipts),
        },
        signal,
      ),
    ]);

    progress("Waiting for quiet, then auditing");
    const found = await audit(topology.databases(stack), {
      waitMs: options.quietLimitMs ?? QUIET_LIMIT_MS,
      acknowledged: receipts.acknowledged,
      signal,
    });
    return {
      faults,
      tries: client.tries,
      crashes,
      wrongAnswers: receipts.wrongAnswers,
      audit: found,
    };
  } finally {
    over.abort();
    topology.heal();
  }
}
