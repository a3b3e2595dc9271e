import type { Random } from "@waybill/saga/conventions";
import type { Cluster, ReplicatedPostgres } from "@waybill/stack";
import type { Scene } from "../../topology.ts";
import type { Touches } from "../measure.ts";
import type { Network } from "../network.ts";
import type { Shop } from "../shop.ts";

export interface HaScene extends Scene {
  postgres: ReplicatedPostgres;
  cluster: Cluster;
  network: Network;
  shop: Shop;
}

/** What a fault is made from. */
export interface FaultContext extends HaScene {
  random: Random;
  /** Waits for as long as a part is to stay sick, or for `ms`. */
  hold(ms?: number): Promise<void>;
  /** The next path to disturb, as "service:dependency". */
  nextPath(): string;
}

/** One part is sick, and the rest of the system is left alone. */
export interface PartialFault {
  target: string;
  touches: Touches;
  /** Resolves when the fault has lasted its time. */
  strike(): Promise<unknown>;
  /** Recovery is timed from the call. Resolves when the part is fit for the next fault. */
  lift(): Promise<unknown>;
}
