import { join } from "node:path";
import { openPorts, ROOT } from "@waybill/stack";
import { startChild } from "../child.ts";
import { IN_FLIGHT } from "../drive.ts";
import { callGetUser } from "../grpc/client.ts";
import type { ServerKind } from "../grpc/program.ts";
import { atLeast, describeStandings, type Findings } from "../report.ts";
import { type Contender, compare, type Plan } from "../rounds.ts";
import type { Rig } from "../waybill/rig.ts";

/** One unary method on our server, beside the same on bare grpc-js and bare connect-node. */
export async function measureGrpc({ info, env, shop }: Rig, plan: Plan): Promise<Findings> {
  using ports = await openPorts(undefined);
  using servers = new DisposableStack();
  const settings = {
    ...env,
    AUTH_ADDRESS: info.services.user?.grpc ?? "",
    CONFIG_DIR: join(ROOT, "config"),
    ENVIRONMENT: "local",
    LOG_LEVEL: "warn",
  };

  async function start(kind: ServerKind): Promise<Contender> {
    const [port, opsPort] = [await ports.take(kind), await ports.take(`${kind}'s metrics`)];
    const program = new URL("../grpc/program.ts", import.meta.url);
    servers.use(await startChild(program, [kind, String(port), String(opsPort)], settings));
    return callGetUser(port, shop.shoppers[0] ?? { id: "", token: "" });
  }

  const contenders = {
    Waybill: await start("waybill"),
    "Bare grpc-js": await start("grpc-js"),
    "Bare connect-node": await start("connect-node"),
  };
  // A call is so short that many brief turns are possible, and they share the noise more evenly.
  const turns = { ...plan, seconds: plan.seconds / 5, rounds: plan.rounds * 3 };
  const rates = await compare(contenders, IN_FLIGHT, turns);
  const against = (name: keyof typeof rates): number =>
    rates.Waybill.perSecond / rates[name].perSecond;
  return {
    tables: [describeStandings(`Unary calls, ${IN_FLIGHT} in flight`, rates)],
    verdicts: [
      atLeast("Unary gRPC, against bare grpc-js", 100 * against("Bare grpc-js"), 60, "%"),
      atLeast("Unary gRPC, against bare connect-node", against("Bare connect-node"), 2),
    ],
  };
}
