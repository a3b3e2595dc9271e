import { join } from "node:path";
import { type Manifest, ROOT } from "./manifests.ts";
import { LOOPBACK } from "./ports.ts";
import type { Supervised } from "./process/supervise.ts";
import type { Site } from "./site.ts";

export type Env = Record<string, string | undefined>;

/** Where one replica of a service will listen. */
export interface Placement {
  manifest: Manifest;
  /** "user", then "user-2" and so on. */
  label: string;
  port: number;
  opsPort: number;
  inspectorPort?: number;
}

export interface Replica extends Placement {
  process: Supervised;
  /** The variables that it is started with. */
  env: Readonly<Env>;
  /** Changes its environment variables, from its next start on. */
  setEnv(changes: Env): void;
}

export interface PlacementOptions {
  replicas?: number;
  /** Services that get ports, databases and settings, but are not started. */
  without?: string[];
  /** Services whose first replica is open to a debugger. */
  inspect?: string[];
}

/** As in deploy/Dockerfile. By default V8 lets each heap grow to several times what it holds. */
const NODE_FLAGS = ["--max-semi-space-size=4", "--heap-growing-percent=50"];

/** Node's usual one. */
const INSPECTOR_PORT = 9229;

export function replicaLabel(service: string, index: number): string {
  return index === 0 ? service : `${service}-${index + 1}`;
}

export async function placeReplicas(
  site: Site,
  manifests: Manifest[],
  { replicas = 1, without = [], inspect = [] }: PlacementOptions,
): Promise<Placement[]> {
  const placements: Placement[] = [];
  for (const manifest of manifests) {
    const count = without.includes(manifest.name) ? 1 : replicas;
    for (let index = 0; index < count; index++) {
      const first = index === 0;
      const label = replicaLabel(manifest.name, index);
      const port = await site.ports.take(label, first ? manifest.port : undefined);
      const opsPort = await site.ports.take(
        `${label}'s probes and metrics`,
        first ? manifest.opsPort : undefined,
      );
      const nth = first ? inspect.indexOf(manifest.name) : -1;
      const inspectorPort =
        nth < 0 ? undefined : await site.ports.take(`${label}'s debugger`, INSPECTOR_PORT + nth);
      placements.push({ manifest, label, port, opsPort, inspectorPort });
    }
  }
  return placements;
}

export function addressSetting(service: string): string {
  return `${service.toUpperCase().replaceAll("-", "_")}_ADDRESS`;
}

/** USER_ADDRESS and the like, each listing every replica. */
export async function addressSettings(site: Site, placements: Placement[]): Promise<Env> {
  const env: Env = {};
  for (const [manifest, replicas] of Map.groupBy(placements, (placement) => placement.manifest)) {
    if (manifest.name === "gateway") continue;
    const ports = await Promise.all(replicas.map(({ label, port }) => site.via(label, port)));
    for (const name of [manifest.name, ...manifest.alsoServes]) {
      env[addressSetting(name)] = ports.map((port) => `${LOOPBACK}:${port}`).join(",");
    }
  }
  return env;
}

export function localSecret(owner: string): string {
  return `local-only-secret-of-${owner}`;
}

/** Seeds and secrets that anyone can read here, so they are for local runs only. */
export function localSettings({ name }: Manifest, all: Manifest[]): Env {
  return {
    CONFIG_DIR: join(ROOT, "config"),
    SEED_DEMO_DATA: "true",
    MAIL_FROM: "noreply@example.com",
    SIGNING_KEY_SECRET: localSecret("signing-keys"),
    SERVICE_SECRET: localSecret(name),
    ACCEPTED_SERVICE_SECRETS: all.map((each) => `${each.name}=${localSecret(each.name)}`).join(","),
  };
}

/** Where a replica runs, which nothing overrides. */
export function placeSettings({ port, opsPort }: Placement): Env {
  return {
    ENVIRONMENT: "local",
    LISTEN_HOST: LOOPBACK,
    PORT: String(port),
    OPS_PORT: String(opsPort),
  };
}

export function superviseReplica(site: Site, placement: Placement, settings: Env): Replica {
  const { manifest, label, opsPort, inspectorPort } = placement;
  const env = {
    NODE_COMPILE_CACHE: join(ROOT, "node_modules/.cache/compiled"),
    ...settings,
    ...placeSettings(placement),
  };
  const args = [
    ...NODE_FLAGS,
    ...(inspectorPort ? [`--inspect=${LOOPBACK}:${inspectorPort}`] : []),
    join(manifest.folder, "src/main.ts"),
  ];
  const supervised = site.supervise({
    name: label,
    command: { file: process.execPath, args, options: { env } },
    isReady: () => passesEveryCheck(opsPort),
  });
  return {
    ...placement,
    process: supervised,
    env,
    setEnv: (changes) => void Object.assign(env, changes),
  };
}

/** More than readiness, which does not wait for Kafka: a first saga should not have to. */
export async function passesEveryCheck(opsPort: number): Promise<boolean> {
  try {
    const response = await fetch(`http://${LOOPBACK}:${opsPort}/readyz`, {
      signal: AbortSignal.timeout(5000),
    });
    const { checks } = (await response.json()) as { checks: Record<string, string> };
    return Object.values(checks).every((result) => result === "ok");
  } catch {
    return false;
  }
}
