import {
  addresses,
  boolean,
  duration,
  integer,
  list,
  oneOf,
  optional,
  password,
  port,
  postgresUrl,
  secret,
  setting,
  text,
} from "@waybill/config";
import { sourceSettings } from "@waybill/config/runtime";
import { files } from "@waybill/proto";
import { LOG_LEVELS } from "@waybill/telemetry";
import { tlsSettings } from "./tls.ts";
import { tuningSettings } from "./tuning.ts";

/** A process's `service.json`: the one place that gives its name and ports. */
export interface Manifest {
  name: string;
  port: number;
  opsPort: number;
  /** The methods of other services that it calls, such as "user.v1.UserService/GetUser". */
  calls?: string[];
}

const live = true;

const commonSettings = {
  ...sourceSettings,
  LISTEN_HOST: setting(text(), "The address to listen on. The images set `0.0.0.0`", {
    default: "127.0.0.1",
  }),
  LOG_LEVEL: setting(oneOf(...LOG_LEVELS), `One of ${LOG_LEVELS.join(", ")}`, {
    default: "info",
    live,
  }),
  AUTH_ADDRESS: setting(addresses(), "The issuer of tokens, which is the user service"),
  AUTH_NAME: setting(text(), "The issuer's name, which its certificate must hold", {
    default: "user",
  }),
  MAX_IN_FLIGHT: setting(integer(), "Requests beyond this many are refused at once", {
    default: "1024",
    live,
  }),
  SHUTDOWN_DELAY: setting(
    duration({ minMs: 0 }),
    "After SIGTERM, how long to go on serving while not ready",
    { default: "0s", live },
  ),
  SHUTDOWN_TIMEOUT: setting(duration(), "After that, how long requests get to finish", {
    default: "10s",
    live,
  }),
  ...tuningSettings,
  ...tlsSettings,
};

/** What every process has, the gateway included. */
export function processSettings(manifest: Manifest) {
  return {
    ...commonSettings,
    PORT: setting(port(), "The API's port", { default: String(manifest.port) }),
    OPS_PORT: setting(port(), "The port of the probes and metrics", {
      default: String(manifest.opsPort),
    }),
  };
}

/** What a service has besides. */
export const serviceSettings = {
  DATABASE_URL: secret(
    postgresUrl(),
    "The service's own database. For TLS, add `?sslmode=verify-full`",
  ),
  DATABASE_MIGRATE_AT_START: setting(
    boolean(),
    "If false, the service waits until someone runs `migrate up`",
    { default: "true" },
  ),
  DATABASE_POOL_SIZE: setting(
    integer({ min: 2, max: 1000 }),
    "Connections for each replica, which takes one more to watch the server",
    {
      default: "10",
    },
  ),
  DATABASE_PREPARE: setting(
    boolean(),
    "Prepares statements. Turn it off behind a PgBouncer that does not track them",
    { default: "true" },
  ),
  DATABASE_STATEMENT_TIMEOUT: setting(
    duration(),
    "Also bounds lock waits, idle transactions and the wait for a standby",
    {
      default: "10s",
      live,
    },
  ),
  OUTBOX_DEBEZIUM_SLOT: optional(
    setting(
      text(/^[a-z\d_]{1,63}$/, "may hold only lower-case letters, digits and _"),
      "Leaves the outbox to the Debezium connector with this replication slot",
    ),
  ),
  KAFKA_BROKERS: setting(addresses(), "Brokers to start from"),
  KAFKA_PREFIX: setting(
    text(/^[\w.-]*$/, "may hold only letters, digits, _, . and -"),
    "Put before every topic and consumer group",
    { default: "" },
  ),
  KAFKA_PARTITIONS: setting(
    integer({ max: 1000 }),
    "For topics that the service creates. Replication is the cluster's default",
    { default: "6" },
  ),
  KAFKA_SESSION_TIMEOUT: setting(
    duration({ minMs: 3000 }),
    "How long a dead consumer keeps its partitions",
    { default: "6s" },
  ),
  KAFKA_LINGER: setting(
    duration({ minMs: 0, maxMs: 1000 }),
    "A pause after each batch of messages, which makes the next larger and each message cheaper",
    { default: "0s" },
  ),
  KAFKA_TLS: setting(boolean(), "Connects with TLS, and checks the broker's name", {
    default: "false",
  }),
  KAFKA_TLS_CA: optional(
    setting(
      text(
        /-----BEGIN CERTIFICATE-----/,
        "must be certificates in PEM. For a path, use KAFKA_TLS_CA_FILE",
      ),
      "Authorities to trust instead of the system's",
      { live },
    ),
  ),
  KAFKA_SASL_MECHANISM: optional(
    setting(
      oneOf("plain", "scram-sha-256", "scram-sha-512"),
      "One of plain, scram-sha-256, scram-sha-512",
    ),
  ),
  KAFKA_SASL_USERNAME: optional(setting(text(), "Required with a mechanism", { live })),
  KAFKA_SASL_PASSWORD: optional(secret(text(), "Required with a mechanism")),
  SAGA_STEP_TIMEOUT: setting(
    duration(),
    "How long a saga waits for a step that has no timeout of its own. A longer outage undoes running sagas",
    { default: "30s", live },
  ),
  SAGA_MAX_BACKLOG: setting(
    integer(),
    "With this many sagas of one kind under way, a handler that has their `backlogLimit` answers 503. Those that wait by design do not count",
    { default: "500", live },
  ),
  GRPC_TLS_CALLERS: optional(
    setting(list(), "The processes that may connect, such as `gateway,ops`. Required with TLS", {
      live,
    }),
  ),
  SERVICE_SECRET: optional(
    secret(password(), "Buys the service's own token. Any service that calls another needs it"),
  ),
};

/** What a process needs to know of the others, to read the files that they share. */
export const audience = {
  shared: { ...commonSettings, ...serviceSettings },
  services: [
    "gateway",
    ...new Set(
      files
        .filter(({ services }) => services.length > 0)
        .map(({ proto }) => proto.package.split(".")[0]?.replaceAll("_", "-") ?? ""),
    ),
  ],
};
