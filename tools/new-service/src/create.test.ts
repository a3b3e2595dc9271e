import {
  cpSync,
  globSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { ROOT, readManifests } from "@waybill/stack";
import { scratchFolder, uniqueName } from "@waybill/testing";
import { expect, test, vi } from "vitest";
import { parse } from "yaml";
import { createService } from "./create.ts";

const NEEDED = [
  "docker-compose.yml",
  "pnpm-lock.yaml",
  "deploy/observability/prometheus/targets.yml",
  "docs/settings.md",
  "packages/proto/src/index.ts",
  "proto",
  "services/gateway/openapi.json",
  "services/*/service.json",
  "{packages,tools}/*/package.json",
];

const scratch = scratchFolder();
const manifests = readManifests();

function workspace(pnpm = vi.fn()) {
  const root = join(scratch.path, uniqueName());
  for (const path of globSync(NEEDED, { cwd: ROOT }))
    cpSync(join(ROOT, path), join(root, path), { recursive: true });
  return { root, manifests, pnpm };
}

function readTree({ root }) {
  const read = (path) => (statSync(path).isFile() ? readFileSync(path, "utf8") : "a folder");
  return Object.fromEntries(
    globSync("**/*", { cwd: root }).map((path) => [path, read(join(root, path))]),
  );
}

test.each([
  ...["", "x", "Reviews", "gift-cards", "gift_cards", "2fa", "../up", "café", "a".repeat(25)].map(
    (name) => [name, "lower-case letters and digits"],
  ),
  ["order", "services/ has it"],
  ["gateway", "services/ has it"],
  ["auth", "another service answers"],
  ["sandbox", "a database"],
  ...["waybill", "money", "google", "grpc", "buf"].map((name) => [name, "a proto package"]),
  ...["rpc", "messaging", "stack"].map((name) => [name, "a workspace package"]),
  ...["kafka", "postgres", "grafana"].map((name) => [name, "a Compose service"]),
  ["orders", "the gateway has routes"],
  ["null", "YAML"],
  ["localhost", "host name"],
])("refuses %j, and writes nothing", async (name, reason) => {
  const place = workspace();
  const before = readTree(place);

  await expect(createService(name, place)).rejects.toThrow(reason);

  expect(readTree(place)).toEqual(before);
  expect(place.pnpm).not.toHaveBeenCalled();
});

test("a failure midway leaves the tree as it was", async () => {
  const place = workspace(async (command) => {
    const generated = join(place.root, "packages/proto/src");
    if (command === "install") return writeFileSync(join(place.root, "pnpm-lock.yaml"), "changed");
    rmSync(join(generated, "index.ts"));
    mkdirSync(join(generated, "specimen"));
    throw new Error("buf failed");
  });
  const before = readTree(place);

  await expect(createService("specimen", place)).rejects.toThrow("buf failed");

  expect(readTree(place)).toEqual(before);
});

test("says so when it cannot find its way in the Compose file", async () => {
  const place = workspace();
  writeFileSync(join(place.root, "docker-compose.yml"), "services: {}\n");
  const before = readTree(place);

  await expect(createService("specimen", place)).rejects.toThrow("Could not find the services'");

  expect(readTree(place)).toEqual(before);
});

test("gives the service its name everywhere, and ports that no other has", async () => {
  const place = workspace();

  const { port, opsPort } = await createService("specimen", place);

  const tree = readTree(place);
  expect(JSON.stringify(tree)).not.toMatch(/skeleton/i);
  const used = manifests.flatMap((manifest) => [manifest.port, manifest.opsPort]);
  expect(used.filter((each) => each === port || each === opsPort)).toEqual([]);
  expect(parse(tree["docker-compose.yml"], { merge: true }).services.gateway).toMatchObject({
    environment: { SPECIMEN_ADDRESS: `specimen:${port}` },
    depends_on: { specimen: { condition: "service_healthy" } },
  });
});
