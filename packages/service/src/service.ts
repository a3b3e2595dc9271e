import type { DescService } from "@bufbuild/protobuf";
import type { SettingsOf, SettingsShape } from "@waybill/config";
import { type Database, databaseMigrations, ping, pruneAnswers } from "@waybill/database";
import {
  type Job,
  messagingMigrations,
  observeBacklog,
  pruneInbox,
  type Subscription,
  startLoop,
  startMessaging,
} from "@waybill/messaging";
import {
  type Client,
  type ClientOptions,
  createClient,
  type Implementation,
  startServer,
  validate,
} from "@waybill/rpc";
import { connectAuth } from "./auth.ts";
import { prepareDatabase, translateDatabaseError } from "./database.ts";
import { assertKeysHonoured } from "./idempotent.ts";
import { implementMessaging } from "./messaging-rpc.ts";
import { type Process, runProcess } from "./process.ts";
import { type Manifest, serviceSettings } from "./settings.ts";

export interface ServiceDefinition<Shape extends SettingsShape> {
  manifest: Manifest;
  /** The service's own settings. Those that every service has are added. */
  settings: Shape;
  /** A folder of SQL files. */
  migrations: URL;
}

/** What a service is given to wire itself with. */
export interface Service<Tables, Settings>
  extends Process<Settings & SettingsOf<typeof serviceSettings>> {
  db: Database<Tables>;
  connect<Desc extends DescService>(
    service: Desc,
    options: Omit<ClientOptions<Desc>, "identity">,
  ): Client<Desc>;
}

/** Runs on every replica. `run` returns true if it left work that should not wait for the interval. */
export interface Timer {
  name: string;
  intervalMs: number;
  run(): Promise<boolean>;
}

/** What a service does. */
export interface Parts<Tables> {
  rpc: Implementation[];
  subscriptions?: Subscription<Tables>[];
  jobs?: Job[];
  timers?: Timer[];
}

const PRUNE_INTERVAL_MS = 60_000;

/** Runs a service from its settings to its graceful stop. */
export function runService<Tables, Shape extends SettingsShape>(
  { manifest, settings: shape, migrations }: ServiceDefinition<Shape>,
  wire: (service: Service<Tables, SettingsOf<Shape>>) => Promise<Parts<Tables>>,
): Promise<void> {
  return runProcess(manifest, { ...serviceSettings, ...shape }, async (process) => {
    const { name } = manifest;
    const settings = process.settings as Service<Tables, SettingsOf<Shape>>["settings"];

    const db = await prepareDatabase<Tables>(
      {
        url: settings.DATABASE_URL,
        poolSize: settings.DATABASE_POOL_SIZE,
        statementTimeoutMs: settings.DATABASE_STATEMENT_TIMEOUT,
      },
      [databaseMigrations, messagingMigrations, { owner: name, folder: migrations }],
    );
    process.onStop(() => db.destroy());
    process.check("database", () => ping(db), { required: true });

    const auth = connectAuth(settings.AUTH_ADDRESS);
    const identity = { name, token: auth.tokensFor(name, settings.SERVICE_SECRET) };
    const {
      rpc,
      subscriptions = [],
      jobs = [],
      timers = [],
    } = await wire({
      ...process,
      settings,
      db,
      connect: (service, options) => createClient(service, { ...options, identity }),
    });

    const kafka = {
      name,
      brokers: settings.KAFKA_BROKERS,
      prefix: settings.KAFKA_PREFIX,
      partitions: settings.KAFKA_PARTITIONS,
      sessionTimeoutMs: settings.KAFKA_SESSION_TIMEOUT,
    };
    const messaging = startMessaging({ db, kafka, subscriptions, jobs, validate });
    process.onStop(messaging.stop);
    observeBacklog(db, messaging);
    // Not required: calls go on while Kafka is down, which is what the outbox is for.
    const consuming = (): void => {
      if (!messaging.isConsuming()) throw new Error("not in its consumer group");
    };
    process.check("consumer", consuming, { required: false });

    const pruning: Timer = {
      name: "pruning",
      intervalMs: PRUNE_INTERVAL_MS,
      run: async () => [await pruneAnswers(db), await pruneInbox(db)].includes(true),
    };
    for (const timer of [...timers, pruning]) {
      process.onStop(startLoop(timer.name, timer.intervalMs, timer.run).stop);
    }

    const implementations = [...rpc, implementMessaging(db, messaging)];
    implementations.forEach(assertKeysHonoured);
    const server = await startServer({
      host: settings.LISTEN_HOST,
      port: settings.PORT,
      implementations,
      verify: auth.verify,
      isReady: process.isReady,
      maxInFlight: settings.MAX_IN_FLIGHT,
      translateError: translateDatabaseError,
    });
    process.onStop(() => server.stop(settings.SHUTDOWN_TIMEOUT));
  });
}
