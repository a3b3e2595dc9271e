import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { InventoryService } from "@waybill/proto/inventory/v1/inventory_service_pb";
import { implement } from "@waybill/rpc";
import { sharedStack } from "@waybill/testing";
import { expect, test } from "vitest";
import { assertKeysHonoured } from "./idempotent.ts";

const stack = sharedStack();

async function start(service, env) {
  const child = spawn(
    process.execPath,
    [join(import.meta.dirname, "../../../services", service, "src/main.ts")],
    { env },
  );
  const [lines, [code]] = await Promise.all([child.stdout.toArray(), once(child, "close")]);
  return {
    code,
    logs: lines
      .join("")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  };
}

test("bad settings stop the start, with every problem in one JSON log line", async () => {
  const { code, logs } = await start("order", { SAGA_STEP_TIMEOUT: "30", PORT: "http" });

  expect(code).toBe(1);
  expect(logs).toMatchObject([{ level: "fatal", service: "order" }]);
  for (const problem of [
    "PORT, from an environment variable: must be a whole number",
    "DATABASE_URL: is required",
    "SAGA_STEP_TIMEOUT, from an environment variable: must be a duration",
  ]) {
    expect(logs[0].msg).toContain(problem);
  }
});

test("outside a local run, demo seeds and secrets stop the start", async () => {
  const env = { AUTH_ADDRESS: stack.services.user.grpc, KAFKA_BROKERS: stack.kafka };
  const { logs } = await start("user", {
    ...env,
    DATABASE_URL: stack.databases.user,
    SIGNING_KEY_SECRET: "local-only-secret-of-signing-keys",
    SEED_DEMO_DATA: "true",
  });

  expect(logs[0].msg).toMatch(
    /SEED_DEMO_DATA: is for ENVIRONMENT=local only.*DATABASE_URL: holds a demo secret.*SIGNING_KEY_SECRET: holds a demo secret/s,
  );
});

test("a port that is taken is named", async () => {
  const OPS_PORT = new URL(stack.services.inventory.ops).port;
  const { code, logs } = await start("inventory", {
    OPS_PORT,
    ENVIRONMENT: "local",
    AUTH_ADDRESS: stack.services.user.grpc,
    DATABASE_URL: stack.databases.inventory,
    KAFKA_BROKERS: stack.kafka,
  });

  expect(code).toBe(1);
  expect(logs.at(-1).msg).toMatch(new RegExp(`A port is taken.*:${OPS_PORT}`));
});

test("every process serves its probes and metrics", async () => {
  for (const { ops } of Object.values(stack.services)) {
    for (const path of ["/healthz", "/readyz"]) expect((await fetch(ops + path)).status).toBe(200);
    expect(await (await fetch(`${ops}/metrics`)).text()).toMatch(/^process_memory_usage\S* \d+/m);
  }
});

test("a method that takes an idempotency key must honour it", () => {
  const careless = implement(InventoryService, { createProduct: async () => ({}) });

  expect(() => assertKeysHonoured(careless)).toThrow("CreateProduct takes an idempotency key");
});
