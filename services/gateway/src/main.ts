import { files } from "@waybill/proto";
import { connectAuth } from "@waybill/service/auth";
import { runProcess } from "@waybill/service/process";
import manifest from "../service.json" with { type: "json" };
import { createAdmit } from "./admit.ts";
import { addressSetting, findEndpoints } from "./catalog.ts";
import { createClientAddress } from "./client-address.ts";
import { settings } from "./config.ts";
import { createForward } from "./forward.ts";
import { createRateLimiter } from "./rate-limit.ts";
import { startGateway } from "./server.ts";
import { connectUpstreams } from "./upstreams.ts";

await runProcess(manifest, settings, async ({ settings, onStop, isStopping }) => {
  const endpoints = findEndpoints(files);
  const admit = createAdmit(
    connectAuth(settings.AUTH_ADDRESS).verify,
    createRateLimiter(settings.RATE_LIMIT_PER_SECOND),
    createClientAddress(settings.TRUSTED_PROXIES),
  );
  const upstreams = connectUpstreams(
    endpoints,
    (service) => settings[addressSetting(service)] ?? [],
  );
  const gateway = await startGateway({
    host: settings.LISTEN_HOST,
    port: settings.PORT,
    endpoints,
    forward: createForward(admit, upstreams, settings.MAX_IN_FLIGHT),
    corsOrigins: settings.CORS_ORIGINS,
    isStopping,
  });
  onStop(() => gateway.stop(settings.SHUTDOWN_TIMEOUT));
});
