import { createLoadShedder } from "@waybill/resilience";
import { connectAuth } from "@waybill/service/auth";
import { runProcess } from "@waybill/service/process";
import manifest from "../service.json" with { type: "json" };
import { addressSetting } from "./catalog.ts";
import { settings } from "./config.ts";
import { createForward } from "./forward.ts";
import { createRateLimiter } from "./rate-limit.ts";
import { startGateway } from "./server.ts";
import { connectUpstreams } from "./upstreams.ts";

await runProcess(manifest, settings, async ({ settings, onStop, isStopping }) => {
  const forward = createForward({
    verify: connectAuth(settings.AUTH_ADDRESS).verify,
    limit: createRateLimiter(settings.RATE_LIMIT_PER_SECOND),
    shed: createLoadShedder(settings.MAX_IN_FLIGHT),
    upstreams: connectUpstreams((service) => settings[addressSetting(service)] ?? []),
  });
  const gateway = await startGateway({
    host: settings.LISTEN_HOST,
    port: settings.PORT,
    forward,
    isStopping,
  });
  onStop(() => gateway.stop(settings.SHUTDOWN_TIMEOUT));
});
