import { cpSync, existsSync, globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "@waybill/stack";
import { scratchFolder } from "@waybill/testing";
import { beforeAll, expect, test } from "vitest";

const TIMEOUT_MS = 600_000;

const copy = scratchFolder().path;
const read = (path) => readFileSync(join(copy, path), "utf8");

async function succeed(cwd, file, ...args) {
  const { ok, output } = await run({ file, args, options: { cwd } });
  expect(ok, output).toBe(true);
  return output;
}

const pnpm = (...args) => succeed(copy, "pnpm", ...args);

beforeAll(async () => {
  const files = await succeed(ROOT, "git", "ls-files", "-z", "-co", "--exclude-standard");
  for (const path of files.split("\0").filter((path) => path && existsSync(join(ROOT, path))))
    cpSync(join(ROOT, path), join(copy, path));
  await succeed(copy, "git", "init", "--quiet");
  await pnpm("install", "--frozen-lockfile", "--prefer-offline");
  await pnpm("new:service", "specimen");
}, TIMEOUT_MS);

test("its own source is under 150 lines", () => {
  const source = globSync("services/specimen/src/**/*.{ts,sql}", { cwd: copy })
    .filter((path) => !/\.test(-support)?\.ts$/.test(path))
    .map(read)
    .join("");

  expect(source).toContain("runService");
  expect(source.match(/\n/g).length).toBeLessThan(150);
});

test("it is in the OpenAPI document, the list of settings and the chart", () => {
  const { paths } = JSON.parse(read("services/gateway/openapi.json"));

  expect(Object.keys(paths)).toContain("/v1/specimen/notes");
  expect(read("docs/settings.md")).toContain("SPECIMEN_ADDRESS");
  expect(read("deploy/chart/generated/services.yaml")).toMatch(/^specimen:$/m);
  for (const rules of ["chart/generated/rules.yaml", "observability/prometheus/rules/services.yml"])
    expect(read(`deploy/${rules}`)).toContain("service: specimen");
});

test("`check` passes", { timeout: TIMEOUT_MS }, async () => {
  expect(await pnpm("check")).toContain("@waybill/specimen");
});

test("it answers through the gateway, to those it should, and Compose has it", {
  timeout: TIMEOUT_MS,
}, async () => {
  const files = ["services/specimen", "e2e/src/compose.test.ts", "e2e/src/every-method"];
  const titles = "--testNamePattern=note|specimen|manifest|has a sample";

  const output = await pnpm("exec", "vitest", "run", "--reporter=verbose", titles, ...files);

  expect(output).toMatch(/✓.*a note is found by its owner/);
  expect(output).toMatch(/✓.*SpecimenService\/GetNote.*gateway/);
  expect(output).toMatch(/✓.*specimen.*has valid settings/);
});
