import { once } from "node:events";
import { createServer, type Server, type ServerResponse } from "node:http";
import { serveMetrics } from "@waybill/telemetry";

export interface Readiness {
  ready: boolean;
  /** Each thing that was looked at, and "ok" or what is wrong with it. */
  checks: Record<string, string>;
}

/** Probes and metrics, on a port of their own so that they need not be exposed with the API. */
export async function startOpsServer(
  host: string,
  port: number,
  readiness: () => Promise<Readiness>,
): Promise<Server> {
  const server = createServer(async (request, response) => {
    switch (request.url?.split("?")[0]) {
      case "/healthz":
        // Depends on nothing: restarting a process does not mend its database.
        return send(response, 200, { alive: true });
      case "/readyz": {
        const report = await readiness();
        return send(response, report.ready ? 200 : 503, report);
      }
      case "/metrics":
        return serveMetrics(request, response);
      default:
        return send(response, 404, { error: "This port serves /healthz, /readyz and /metrics." });
    }
  });
  await once(server.listen(port, host), "listening");
  return server;
}

function send(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
}
