import { existsSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

// For the workers and the commands that they start, as the stack does for services.
process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, "node_modules/.cache/compiled");

const isTemplate = !existsSync(join(import.meta.dirname, ".template.json"));
const SOURCES = "*/*/src/**";
const patient = { testTimeout: 120_000, hookTimeout: 180_000 };
const withStack = { globalSetup: ["tests/support/src/global-setup.ts"], ...patient };

// A test file's name says what it needs.
export default defineConfig({
  test: {
    teardownTimeout: 60_000,
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: "unit",
          include: [`${SOURCES}/*.test.ts`],
          exclude: [
            "**/node_modules/**",
            "**/*.{stack,tools,browser,compose,deploy,slow,template}.test.ts",
          ],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      // Real Postgres and Kafka, with every service running on them.
      { test: { name: "stack", include: [`${SOURCES}/*.stack.test.ts`], ...withStack } },
      // The same, and programs that .ci/run installs.
      { test: { name: "tools", include: [`${SOURCES}/*.tools.test.ts`], ...withStack } },
      // Chromium, on a stack of its own.
      { test: { name: "browser", include: [`${SOURCES}/*.browser.test.ts`], ...patient } },
      // Too long for every change. A file starts what it needs itself.
      { test: { name: "slow", include: [`${SOURCES}/*.slow.test.ts`], ...patient } },
      // A container engine, which `check:compose` finds or starts.
      {
        test: {
          name: "compose",
          // Only the template itself makes projects. An `exclude` here would void the command line's.
          include: [`${SOURCES}/*.compose.test.ts`, ...(isTemplate ? [] : ["!tests/template/**"])],
          testTimeout: 600_000,
          hookTimeout: 1_800_000,
        },
      },
      // The deployment's files, and the real programs that take them. A file starts what it needs itself.
      {
        test: {
          name: "deploy",
          include: [`${SOURCES}/*.deploy.test.ts`],
          globalSetup: ["tests/deploy/src/global-setup.ts"],
          ...patient,
        },
      },
      // Projects made from this one. A single test may run their whole suite.
      {
        test: {
          name: "template",
          include: [`${SOURCES}/*.template.test.ts`],
          testTimeout: 1_800_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
