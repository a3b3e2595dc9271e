import { once } from "node:events";
import { createServer, type Server, type ServerResponse } from "node:http";
import { serveMetrics, takeCpuProfile } from "@waybill/telemetry";

export interface Readiness {
  ready: boolean;
  /** Each thing that was looked at, and "ok" or what is wrong with it. */
  checks: Record<string, string>;
}

/** Probes, metrics and profiles, on a port of their own so that they need not be exposed with the API. */
export async function startOpsServer(
  host: string,
  port: number,
  readiness: () => Promise<Readiness>,
): Promise<Server> {
  const server = createServer(async (request, response) => {
    const [path, query] = (request.url ?? "").split("?");
    switch (path) {
      case "/healthz":
        // Depends on nothing: restarting a process does not mend its database.
        return send(response, 200, { alive: true });
      case "/readyz": {
        const report = await readiness();
        return send(response, report.ready ? 200 : 503, report);
      }
      case "/metrics":
        return serveMetrics(request, response);
      case "/debug/profile":
        return sendProfile(response, Number(new URLSearchParams(query).get("seconds") ?? 10));
      default:
        return send(response, 404, {
          error: "This port serves /healthz, /readyz, /metrics and /debug/profile.",
        });
    }
  });
  await once(server.listen(port, host), "listening");
  return server;
}

async function sendProfile(response: ServerResponse, seconds: number): Promise<void> {
  if (!(seconds > 0 && seconds <= 60))
    return send(response, 400, { error: "seconds must be over 0, and at most 60." });
  const profile = await takeCpuProfile(seconds);
  send(response, profile ? 200 : 409, profile ?? { error: "A profile is already being taken." });
}

function send(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
}
