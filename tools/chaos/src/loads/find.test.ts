import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findLoads } from "./find.ts";

const sagas = ["other", "gift"].map((service) => ({
  service,
  name: "redeem",
  commands: new Map(),
}));

function find(source: string) {
  const root = mkdtempSync(join(tmpdir(), "waybill-loads-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, "services/gift/src/redeem"), { recursive: true });
  writeFileSync(join(root, "services/gift/src/redeem/redeem.load.ts"), source);
  return findLoads(root, sagas);
}

test("a load is for its own service's saga, if two have the name", async () => {
  expect(await find('export const load = { saga: "redeem", request: () => ({}) };')).toMatchObject([
    { service: "gift", file: "services/gift/src/redeem/redeem.load.ts" },
  ]);
});

test.each([
  ["export const other = 1;", /redeem\.load\.ts adds no load/],
  ['export const load = { saga: "redeem" };', /either `request` or `open`/],
  ['export const load = { saga: "redem", request() {} };', /"redem", which no service defines/],
])("%s is refused", async (source, message) => {
  await expect(find(source)).rejects.toThrow(message);
});
