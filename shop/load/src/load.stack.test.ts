import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { openShop, ownServices } from "@waybill/testing";
import { afterAll, expect, test } from "vitest";

const stack = await ownServices();
const shop = await openShop(stack.info());

// As Compose has it: the folder alone, with no packages in reach.
const folder = mkdtempSync(join(tmpdir(), "waybill-load-"));
for (const name of ["src", "package.json"])
  cpSync(join(import.meta.dirname, "..", name), join(folder, name), { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

const load = (...args) =>
  promisify(execFile)(
    process.execPath,
    ["src/in-compose.ts", "--gateway", stack.info().gateway, "--seconds=2", ...args],
    { cwd: folder },
  );

test("makes every kind of visit, and restocks a shop that has sold out", async () => {
  for (const sku of ["MUG-1", "TEA-1", "KETTLE-1", "NOTEBOOK-1"]) {
    const body = { delta: -(await shop.stock(sku)).available, reason: "Sold out" };
    await shop.ok(`POST /v1/products/${sku}:adjustStock`, { token: shop.admin, body });
  }

  const { stdout } = await load("--rate=10");

  expect(stdout).toContain(
    "11 browsed, 5 paid, 1 declined, 1 out of stock, 1 cancelled, 1 refunded, 0 failed\n",
  );
  expect(await shop.stock("LANTERN-1")).toMatchObject({ available: 5 });
});

test("exits with 1, and names the cause, if a visit fails", async () => {
  await shop.ok("POST /v1/products/LANTERN-1:archive", { token: shop.admin, body: {} });

  await expect(load("--rate=10")).rejects.toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/ 1 failed \(the last: .* answered 4\d\d/),
  });
});

test.each([
  ["--rate=fast", '--rate is "fast".\nIt must be a number above 0 and at most 50.'],
  ["--seconds=0", '--seconds is "0".'],
  ["--gateway=nonsense", "It must be a URL"],
  ["--speed=1", "Unknown option '--speed'"],
])("refuses %s", async (option, message) => {
  await expect(load(option)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
});
