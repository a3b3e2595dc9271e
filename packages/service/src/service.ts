import { argv, exit } from "node:process";
import type { DescService } from "@bufbuild/protobuf";
import { SettingsError, type SettingsOf, type SettingsShape } from "@waybill/config";
import { waitBriefly } from "@waybill/context";
import type { Database } from "@waybill/database";
import {
  checkWritable,
  databaseMigrations,
  healthOf,
  type Migrations,
  pruneAnswers,
} from "@waybill/database/runtime";
import { createFlagDecider } from "@waybill/flags";
import {
  messagingMigrations,
  observeBacklog,
  pruneInbox,
  startLoop,
  startMessaging,
} from "@waybill/messaging/runtime";
import type { Client } from "@waybill/rpc";
import {
  type ClientOptions,
  createClient,
  startServer,
  validatePublished,
} from "@waybill/rpc/runtime";
import { sagaMigrations } from "@waybill/saga/runtime";
import { implementMessaging } from "./admin/messaging-rpc.ts";
import { runMigrateCommand } from "./admin/migrate-command.ts";
import { confirmConflicts } from "./conflicts.ts";
import { prepareDatabase, translateDatabaseError } from "./database.ts";
import { holdToManifest } from "./declared-calls.ts";
import { assertKeysHonoured } from "./idempotent.ts";
import { mergeParts, type Parts, type Timer } from "./parts.ts";
import { crash, exitOnSignal, type Process, runProcess } from "./process.ts";
import { type SagaWiring, wireSagas } from "./sagas.ts";
import type { ProcessDefinition, ProcessSettings } from "./settings/configure.ts";
import { checkKafkaSettings, kafkaOptions } from "./settings/kafka.ts";
import { serviceSettings } from "./settings/settings.ts";

export interface ServiceDefinition<Shape extends SettingsShape> extends ProcessDefinition<Shape> {
  /** A folder of SQL files. */
  migrations: URL;
  /** Each may declare the tables that it uses for itself. */
  modules?: ((service: never) => unknown)[];
}

type ServiceSettings = SettingsOf<typeof serviceSettings>;

/** What a service is given to wire itself with. */
export interface Service<Tables, Settings>
  extends Process<Settings & ServiceSettings>,
    SagaWiring<Tables> {
  db: Database<Tables>;
  /** A client of another service. The methods that it uses belong under `calls` in service.json. */
  connect<Desc extends DescService>(
    service: Desc,
    options: Pick<ClientOptions<Desc>, "addresses" | "policies">,
  ): Client<Desc>;
}

/** Wires a part of a service that stands alone, such as one saga with its RPCs. */
export type Module<Tables> = (
  service: Service<Tables, object>,
) => Parts<Tables> | Promise<Parts<Tables>>;

const PRUNE_INTERVAL_MS = 60_000;
/** A Kafka that does not answer must not keep us from serving. Its settings are then checked later. */
const SETTINGS_CHECK_MS = 3000;

/** Runs a service from its settings to its graceful stop or, given arguments, its migrate command. */
export async function runService<Tables, Shape extends SettingsShape>(
  { manifest, settings: own, migrations, modules = [], check }: ServiceDefinition<Shape>,
  wire: (service: Service<Tables, SettingsOf<Shape>>) => Promise<Parts<Tables>>,
): Promise<void> {
  type Settings = ProcessSettings & ServiceSettings & SettingsOf<Shape>;
  const { name } = manifest;
  const allMigrations = [
    databaseMigrations,
    messagingMigrations,
    sagaMigrations,
    { owner: name, folder: migrations },
  ];
  if (argv.length > 2) {
    exitOnSignal();
    exit(await runMigrateCommand(argv.slice(2), allMigrations));
  }

  const definition = {
    manifest,
    settings: { ...serviceSettings, ...own },
    check: (settings: object) => [
      ...checkKafkaSettings(settings as Settings),
      ...checkCallers(settings as Settings),
      ...(check?.(settings as Settings) ?? []),
    ],
  };

  return runProcess(definition, async (process) => {
    const { auth, tls, linkTo } = process;
    const settings = process.settings as Settings;
    const db = await openOwnDatabase<Tables>(settings, allMigrations);
    process.onStop(() => db.destroy());
    process.check("database", () => healthOf(db).outage.throwIfAborted(), { required: true });
    // Not required: reads go on through a freeze, and while the synchronous standby is away.
    process.check("writes", () => checkWritable(db), { required: false });

    const identity = { name, token: auth.tokensFor(name, () => settings.SERVICE_SECRET) };
    const { finish, ...sagas } = wireSagas(db, {
      service: name,
      stepTimeoutMs: () => settings.SAGA_STEP_TIMEOUT,
      maxBacklog: () => settings.SAGA_MAX_BACKLOG,
    });
    const service: Service<Tables, SettingsOf<Shape>> = {
      ...sagas,
      ...process,
      settings,
      db,
      connect(service, options) {
        const client = createClient(service, { ...options, ...linkTo(service), identity });
        return holdToManifest(client, service, manifest, settings);
      },
    };
    const parts = [await wire(service)];
    for (const module of modules as Module<Tables>[]) parts.push(await module(service));
    const { rpc, subscriptions, jobs, timers } = mergeParts([...parts, await finish()]);

    const messaging = startMessaging({
      db,
      kafka: kafkaOptions(name, settings),
      subscriptions,
      jobs,
      validate: validatePublished,
      debeziumSlot: settings.OUTBOX_DEBEZIUM_SLOT,
      onMisconfigured: (problems) => crash(new SettingsError(problems)),
    });
    process.onStop(messaging.stop);
    await waitBriefly(messaging.checked, SETTINGS_CHECK_MS);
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
    for (const timer of [...timers, pruning])
      process.onStop(startLoop(timer.name, timer.intervalMs, timer.run).stop);

    const implementations = [...rpc, implementMessaging(db, messaging), process.ownRpc];
    implementations.forEach(assertKeysHonoured);
    const server = await startServer({
      host: settings.LISTEN_HOST,
      port: settings.PORT,
      tls: tls && { identity: tls, callers: () => settings.GRPC_TLS_CALLERS ?? [] },
      implementations: implementations.map((each) => confirmConflicts(db, each)),
      verify: auth.verify,
      currentRights: auth.currentRights,
      decideFlags: createFlagDecider(process.flags),
      isReady: process.isReady,
      maxInFlight: () => settings.MAX_IN_FLIGHT,
      translateError: translateDatabaseError,
    });
    process.onStop(() => server.stop(settings.SHUTDOWN_TIMEOUT));
  });
}

/** Callers without a certificate would look like a guard, and be none. */
function checkCallers({
  GRPC_TLS_CERT,
  GRPC_TLS_CALLERS,
}: ProcessSettings & ServiceSettings): string[] {
  if (GRPC_TLS_CERT && !GRPC_TLS_CALLERS)
    return ["GRPC_TLS_CALLERS: is required with GRPC_TLS_CERT"];
  if (GRPC_TLS_CALLERS && !GRPC_TLS_CERT)
    return ["GRPC_TLS_CERT: is required with GRPC_TLS_CALLERS"];
  return [];
}

function openOwnDatabase<Tables>(
  settings: ServiceSettings,
  migrations: Migrations[],
): Promise<Database<Tables>> {
  const options = {
    poolSize: settings.DATABASE_POOL_SIZE,
    prepare: settings.DATABASE_PREPARE,
    get url() {
      return settings.DATABASE_URL;
    },
    get statementTimeoutMs() {
      return settings.DATABASE_STATEMENT_TIMEOUT;
    },
  };
  return prepareDatabase(options, migrations, { migrateNow: settings.DATABASE_MIGRATE_AT_START });
}
