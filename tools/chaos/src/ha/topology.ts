import {
  type Cluster,
  createDatabases,
  databaseUrl,
  type ReplicatedPostgres,
  readManifests,
  replicaLabel,
  type Stack,
  startCluster,
  startPostgres,
  startReplicatedPostgres,
} from "@waybill/stack";
import { REPLICAS, type Topology } from "../topology.ts";
import { type FaultChoice, injectFaults } from "./inject.ts";
import { createNetwork } from "./network.ts";
import { shopOf } from "./shop.ts";

const LEDGER = "waybill_sandbox";

/**
 * A primary with a synchronous standby, and three brokers. The services keep their default timeouts,
 * so what is measured here is what an operator gets.
 */
export function haTopology(choice: FaultChoice = {}): Topology {
  const network = createNetwork();
  // The stack starts these before it asks for anything that needs them.
  let postgres: ReplicatedPostgres;
  let cluster: Cluster;
  let ledgerUrl: string;

  const databases = (stack: Stack): Record<string, string> => ({
    ...stack.info().databases,
    sandbox: ledgerUrl,
  });

  return {
    stackOptions: {
      servers: {
        async postgres(site) {
          // The provider is an outside party: it remembers a charge whatever our failover forgets.
          const provider = await startPostgres(
            site,
            await site.ports.take("the provider's ledger"),
          );
          await createDatabases(provider.url, [LEDGER]);
          ledgerUrl = databaseUrl(provider.url, LEDGER);
          postgres = await startReplicatedPostgres(site);
          return postgres;
        },
        async kafka(site) {
          const listeners = kafkaClients().map(
            (replica) => (port: number) => network.connect(replica, "kafka", port),
          );
          cluster = await startCluster(site, listeners);
          return { brokers: cluster.addresses };
        },
      },
      envOf: (_, { label, settings }) =>
        network.route(label, {
          ...settings,
          SANDBOX_DATABASE_URL: settings.SANDBOX_DATABASE_URL && ledgerUrl,
        }),
    },
    // More than arrive during the longest fault and its recovery, so the load never waits.
    maxShoppers: 10_000,
    databases,
    injectFaults: (scene, random, count) =>
      injectFaults(
        { ...scene, postgres, cluster, network, shop: shopOf(scene) },
        random,
        count,
        choice,
      ),
    heal: network.heal,
    [Symbol.dispose]: network[Symbol.dispose],
  };
}

/** A service uses Kafka if it has a database, for its outbox and its inbox. */
function kafkaClients(): string[] {
  return readManifests()
    .filter(({ databases }) => databases.DATABASE_URL)
    .flatMap(({ name }) =>
      Array.from({ length: REPLICAS }, (_, index) => replicaLabel(name, index)),
    );
}
