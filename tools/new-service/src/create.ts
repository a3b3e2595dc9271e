import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Manifest } from "@waybill/stack";
import { checkName } from "./name.ts";
import type { Pnpm } from "./pnpm.ts";
import { type NewService, REGISTRATIONS } from "./register.ts";
import { writeTemplate } from "./template.ts";
import { undoOnFailure } from "./undo.ts";

export interface Workspace {
  root: string;
  manifests: Manifest[];
  pnpm: Pnpm;
}

/** What installing and the generators write. */
const GENERATED = [
  "pnpm-lock.yaml",
  "packages/proto/src",
  "services/gateway/openapi.json",
  "docs/settings.md",
  "deploy/chart/generated",
  "deploy/observability/prometheus/rules/services.yml",
];

/** Adds a service to the workspace, whole or not at all. */
export async function createService(
  name: string,
  { root, manifests, pnpm }: Workspace,
): Promise<NewService> {
  checkName(name, root, manifests);
  const service = {
    name,
    port: Math.max(...manifests.map(({ port }) => port)) + 1,
    opsPort: Math.max(...manifests.map(({ opsPort }) => opsPort)) + 1,
  };
  const [code, proto] = [`services/${name}`, `proto/${name}`];
  const touched = [code, proto, ...Object.keys(REGISTRATIONS), ...GENERATED];

  await undoOnFailure(root, touched, async () => {
    writeTemplate(root, name);
    const manifest = { ...service, databases: { DATABASE_URL: name } };
    writeFileSync(join(root, code, "service.json"), JSON.stringify(manifest));
    for (const [path, register] of Object.entries(REGISTRATIONS))
      writeFileSync(join(root, path), register(readFileSync(join(root, path), "utf8"), service));

    await pnpm("install", "--no-frozen-lockfile", "--prefer-offline");
    await pnpm("proto:generate");
    await pnpm("config:generate");
    // The name decides the order of imports, and where lines break.
    await pnpm("exec", "biome", "check", "--write", code);
  });
  return service;
}
