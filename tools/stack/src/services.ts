import { join } from "node:path";
import { type Manifest, ROOT } from "./manifests.ts";
import { LOOPBACK } from "./ports.ts";
import type { Site } from "./site.ts";
import type { Supervised } from "./supervise.ts";

export type Env = Record<string, string | undefined>;

/** Where one replica of a service will listen. */
export interface Placement {
  manifest: Manifest;
  /** "order", then "order-2" and so on. */
  label: string;
  port: number;
  opsPort: number;
}

export interface Replica extends Placement {
  process: Supervised;
  /** Changes its environment variables, from its next start on. */
  setEnv(changes: Env): void;
}

export function replicaLabel(service: string, index: number): string {
  return index === 0 ? service : `${service}-${index + 1}`;
}

export async function placeReplicas(
  site: Site,
  manifests: Manifest[],
  count: number,
): Promise<Placement[]> {
  const placements: Placement[] = [];
  for (const manifest of manifests) {
    for (let index = 0; index < count; index++) {
      const first = index === 0;
      const label = replicaLabel(manifest.name, index);
      const port = await site.ports.take(label, first ? manifest.port : undefined);
      const opsPort = await site.ports.take(
        `${label}'s probes and metrics`,
        first ? manifest.opsPort : undefined,
      );
      placements.push({ manifest, label, port, opsPort });
    }
  }
  return placements;
}

/** ORDER_ADDRESS and the like, each listing every replica. */
export async function addressSettings(site: Site, placements: Placement[]): Promise<Env> {
  const env: Env = {};
  for (const [manifest, replicas] of Map.groupBy(placements, (placement) => placement.manifest)) {
    if (manifest.name === "gateway") continue;
    const ports = await Promise.all(replicas.map(({ label, port }) => site.via(label, port)));
    for (const name of [manifest.name, ...manifest.alsoServes]) {
      env[`${name.toUpperCase().replaceAll("-", "_")}_ADDRESS`] = ports
        .map((port) => `${LOOPBACK}:${port}`)
        .join(",");
    }
  }
  return env;
}

/** Seeds and secrets that anyone can read here, so they are for local runs only. */
export function localSettings({ name }: Manifest, all: Manifest[]): Env {
  const secretOf = (service: string): string => `local-only-secret-of-${service}`;
  return {
    CONFIG_DIR: join(ROOT, "config"),
    SEED_DEMO_DATA: "true",
    MAIL_FROM: "orders@example.com",
    SIGNING_KEY_SECRET: secretOf("signing-keys"),
    SERVICE_SECRET: secretOf(name),
    ACCEPTED_SERVICE_SECRETS: all.map((each) => `${each.name}=${secretOf(each.name)}`).join(","),
  };
}

export function superviseReplica(site: Site, placement: Placement, settings: Env): Replica {
  const { manifest, label, port, opsPort } = placement;
  const env = {
    NODE_COMPILE_CACHE: join(ROOT, "node_modules/.cache/compiled"),
    ...settings,
    ENVIRONMENT: "local",
    LISTEN_HOST: LOOPBACK,
    PORT: String(port),
    OPS_PORT: String(opsPort),
  };
  const args = [join(manifest.folder, "src/main.ts")];
  const supervised = site.supervise({
    name: label,
    command: { file: process.execPath, args, options: { env } },
    isReady: () => passesEveryCheck(opsPort),
  });
  return {
    ...placement,
    process: supervised,
    setEnv: (changes) => void Object.assign(env, changes),
  };
}

/** More than readiness, which does not wait for Kafka: a first checkout should not have to. */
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
