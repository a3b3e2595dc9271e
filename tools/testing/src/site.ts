import { join } from "node:path";
import { openPorts, type Site, supervise } from "@waybill/stack";
import { afterAll } from "vitest";
import { scratchFolder } from "./files.ts";

/** A folder and ports for servers beside the stack, which last for this test file. Call it at its top. */
export async function ownSite(): Promise<Site> {
  const dataDir = scratchFolder().path;
  const cleanup = new AsyncDisposableStack();
  afterAll(() => cleanup.disposeAsync());
  return {
    dataDir,
    temporary: true,
    ports: cleanup.use(await openPorts(undefined)),
    signal: new AbortController().signal,
    progress: () => {},
    via: async (_, port) => port,
    onStop: (step) => cleanup.defer(async () => void (await step())),
    supervise(spec) {
      const supervised = supervise({ ...spec, logFile: join(dataDir, `${spec.name}.log`) }, {});
      cleanup.defer(() => supervised.stop());
      return supervised;
    },
  };
}
