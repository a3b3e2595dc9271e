import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readProject } from "./project.ts";
import { findEffects, listUnchecked } from "./rules/effects.ts";

function projectWith(source: string): string {
  const root = mkdtempSync(join(tmpdir(), "waybill-audit-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, "services/gift/src/cards"), { recursive: true });
  writeFileSync(join(root, "services/gift/src/cards/cards.audit.ts"), source);
  return root;
}

test("every step of the checkout is traced to its participant's records", async () => {
  const effects = findEffects(await readProject());

  expect(effects.get("order/checkout")?.get("commit-stock")).toMatchObject({
    action: "RESERVE_STOCK",
    confirms: true,
  });
  expect(listUnchecked(effects, [{ service: "order", name: "checkout" }])).toEqual([]);
});

test("an audit file is found at any depth", async () => {
  const { audits } = await readProject(projectWith("export const audit = { rules: [] };"));

  expect(audits).toEqual([{ service: "gift", rules: [] }]);
});

test("one that exports no audit is refused by name", async () => {
  await expect(readProject(projectWith("export const rules = [];"))).rejects.toThrow(
    /cards\.audit\.ts adds nothing/,
  );
});
