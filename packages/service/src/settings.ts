import { addresses, duration, integer, port, postgresUrl, secret } from "@waybill/config";
import { LOG_LEVELS } from "@waybill/telemetry";
import { z } from "zod";

/** A process's `service.json`: the one place that gives its name and ports. */
export interface Manifest {
  name: string;
  port: number;
  opsPort: number;
}

/** What every process has, the gateway included. */
export function processSettings(manifest: Manifest) {
  return {
    /** Only "local" allows demo data and the secrets that this repository holds. */
    ENVIRONMENT: z
      .string()
      .regex(/^[a-z][a-z0-9-]*$/, 'must be a name in lower case, such as "staging"')
      .default("production"),
    LISTEN_HOST: z.string().default("127.0.0.1"),
    PORT: port().default(manifest.port),
    OPS_PORT: port().default(manifest.opsPort),
    LOG_LEVEL: z.enum(LOG_LEVELS).default("info"),
    /** Requests beyond this many are refused at once. */
    MAX_IN_FLIGHT: integer().default(1024),
    /** After SIGTERM, how long to go on serving while not ready, so that balancers can notice. */
    SHUTDOWN_DELAY: duration({ minMs: 0 }).prefault("0s"),
    /** After that, how long requests under way get to finish. */
    SHUTDOWN_TIMEOUT: duration().prefault("10s"),
    /** Where the issuer of tokens listens. */
    AUTH_ADDRESS: addresses(),
  };
}

/** What a service has besides. */
export const serviceSettings = {
  DATABASE_URL: postgresUrl(),
  DATABASE_POOL_SIZE: integer({ min: 2, max: 1000 }).default(10),
  DATABASE_STATEMENT_TIMEOUT: duration().prefault("10s"),
  KAFKA_BROKERS: addresses(),
  KAFKA_PREFIX: z
    .string()
    .regex(/^[\w.-]*$/, "may hold only letters, digits, _, . and -")
    .default(""),
  KAFKA_PARTITIONS: integer({ max: 1000 }).default(6),
  KAFKA_SESSION_TIMEOUT: duration({ minMs: 3000 }).prefault("6s"),
  /** Buys the token for methods whose access rule names this service. */
  SERVICE_SECRET: secret().optional(),
};
