import { files } from "@waybill/proto";
import { areaOf } from "@waybill/rpc";
import { runProcess } from "@waybill/service/process";
import manifest from "../service.json" with { type: "json" };
import { createAdmit } from "./admit.ts";
import { addressSetting, findEndpoints, findServices } from "./catalog.ts";
import { createClientAddress } from "./client-address.ts";
import { settings } from "./config.ts";
import { createConsolePages } from "./console.ts";
import { createForward } from "./forward.ts";
import { createPages } from "./pages.ts";
import { createRateLimit } from "./rate-limit.ts";
import { connectRecipients } from "./recipients.ts";
import { startGateway } from "./server.ts";
import { createUpstreams } from "./upstreams.ts";

await runProcess({ manifest, settings }, async ({ settings, auth, linkTo, ...process }) => {
  const endpoints = findEndpoints(files);
  const limit = createRateLimit(
    () => settings.RATE_LIMIT_PER_SECOND,
    auth.verify,
    createClientAddress(settings.TRUSTED_PROXIES),
  );
  const recipients = connectRecipients(
    endpoints,
    (service, named) => ({
      addresses: settings[addressSetting(named ?? areaOf(service))] ?? [],
      ...linkTo(service, named),
      label: named,
    }),
    process.ownRpc,
  );
  const site = {
    local: settings.ENVIRONMENT === "local",
    services: findServices(endpoints),
    traceUrl: settings.CONSOLE_TRACE_URL,
  };
  const gateway = await startGateway({
    host: settings.LISTEN_HOST,
    port: settings.PORT,
    endpoints,
    pages: new Map([...createPages(), ...(settings.CONSOLE ? createConsolePages(site) : [])]),
    limit,
    forward: createForward(
      createAdmit(auth.verify, limit),
      createUpstreams(endpoints, recipients),
      () => settings.MAX_IN_FLIGHT,
      () => settings.MAX_STREAMS_PER_IP,
    ),
    corsOrigins: settings.CORS_ORIGINS,
    isStopping: process.isStopping,
  });
  process.onStop(() => gateway.stop(settings.SHUTDOWN_TIMEOUT));
});
