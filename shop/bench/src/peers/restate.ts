import { once } from "node:events";
import { createServer, type Http2ServerRequest, type Http2ServerResponse } from "node:http2";
import type { AddressInfo } from "node:net";
import { Pool, request } from "undici";
import { requirePeer } from "./install.ts";
import type { Order, Step } from "./writes.ts";

/** What is used of the SDK, whose own types are not installed until the benchmark runs. */
interface Sdk {
  service(definition: { name: string; handlers: Record<string, Handler> }): object;
  createEndpointHandler(options: {
    services: object[];
    logger(): void;
  }): (request: Http2ServerRequest, response: Http2ServerResponse) => void;
}

type Handler = (
  context: { run(name: string, step: () => Promise<void>): Promise<void> },
  order: Order,
) => Promise<void>;

/** Serves one handler of six durable steps, and calls it through the server with an idempotency key. */
export async function onRestate(
  steps: [string, Step][],
  { ingress, admin }: Record<"ingress" | "admin", string>,
): Promise<Step> {
  const restate: Sdk = requirePeer("@restatedev/restate-sdk");
  const run: Handler = async (context, order) => {
    for (const [name, step] of steps) await context.run(name, () => step(order));
  };
  const services = [restate.service({ name: "checkout", handlers: { run } })];
  const server = createServer(restate.createEndpointHandler({ services, logger() {} }));
  await once(server.listen(0, "127.0.0.1"), "listening");

  const json = { "content-type": "application/json" };
  const uri = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  await requireSuccess(
    request(`${admin}/deployments`, {
      method: "POST",
      headers: json,
      body: JSON.stringify({ uri }),
    }),
  );
  const pool = new Pool(ingress);
  return (order) =>
    requireSuccess(
      pool.request({
        path: "/checkout/run",
        method: "POST",
        headers: { ...json, "idempotency-key": order.id },
        body: JSON.stringify(order),
      }),
    );
}

async function requireSuccess(answer: ReturnType<Pool["request"]>): Promise<void> {
  const { statusCode, body } = await answer;
  const text = await body.text();
  if (statusCode >= 300) throw new Error(`Restate answered ${statusCode}: ${text}`);
}
