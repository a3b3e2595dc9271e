import { mkdtempDisposableSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { LOOPBACK, openPorts, supervise } from "@waybill/stack";
import { requirePeer } from "./install.ts";

export interface RestateServer extends AsyncDisposable {
  pid: number;
  ingress: string;
  admin: string;
}

/** One node on loopback. It syncs its log to the disk, as by default. */
export async function startRestateServer(): Promise<RestateServer> {
  await using parts = new AsyncDisposableStack();
  const folder = parts.use(mkdtempDisposableSync(join(tmpdir(), "waybill-"))).path;
  const ports = parts.use(await openPorts(undefined));
  const address = async (name: string): Promise<string> => `${LOOPBACK}:${await ports.take(name)}`;
  const [node, ingress, admin] = [
    await address("node"),
    await address("in"),
    await address("admin"),
  ];
  const config = join(folder, "restate.toml");
  // Its default of 24 partitions is for a larger machine, and gives smaller batches here.
  writeFileSync(
    config,
    `base-dir = ${JSON.stringify(folder)}
     listen-mode = "tcp"
     bind-address = "${node}"
     advertised-address = "http://${node}"
     disable-telemetry = true
     log-filter = "warn"
     default-num-partitions = ${availableParallelism()}
     [ingress]
     bind-address = "${ingress}"
     [admin]
     bind-address = "${admin}"`,
  );

  const answers = (url: string): Promise<boolean> =>
    fetch(url).then(
      ({ ok }) => ok,
      () => false,
    );
  const server = supervise(
    {
      name: "restate",
      command: { file: findProgram(), args: ["--config-file", config, "--no-logo"] },
      logFile: join(folder, "restate.log"),
      isReady: async () =>
        (await answers(`http://${admin}/health`)) && answers(`http://${ingress}/restate/health`),
      stopSignal: "SIGKILL",
    },
    {},
  );
  parts.defer(() => server.stop());
  await server.start();
  const kept = parts.move();
  return {
    pid: server.pid ?? 0,
    ingress: `http://${ingress}`,
    admin: `http://${admin}`,
    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  };
}

function findProgram(): string {
  const wrapper = createRequire(requirePeer.resolve("@restatedev/restate-server/package.json"));
  return wrapper.resolve(`@restatedev/restate-server-linux-${process.arch}/bin/restate-server`);
}
