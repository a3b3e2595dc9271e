import { hotCart, spreadCart } from "../cart.ts";
import { createCostMeter } from "../cost.ts";
import { IN_FLIGHT } from "../drive.ts";
import { installPeers } from "../peers/install.ts";
import { startRestateServer } from "../peers/restate-server.ts";
import { startPeer } from "../peers/start.ts";
import { atLeast, atMost, describeStandings, type Findings } from "../report.ts";
import { compare, type Plan } from "../rounds.ts";
import { withMailBacklog } from "../waybill/mail-backlog.ts";
import type { Rig } from "../waybill/rig.ts";

/** Waybill beside DBOS, Restate and a bare script: at their peak, and one checkout at a time. */
export async function measureCheckouts(rig: Rig, plan: Plan): Promise<Findings> {
  await installPeers(plan);
  await using server = await startRestateServer();
  using dbos = await startPeer("dbos", rig.info.postgres);
  using restate = await startPeer("restate", rig.info.postgres, server.ingress, server.admin);
  using bare = await startPeer("bare", rig.info.postgres);
  const postgres = rig.processes.postgres ?? 0;
  const ours = { ...rig.processes, load: process.pid };

  const { costed, describe } = createCostMeter();
  const peers = {
    DBOS: costed("DBOS", dbos.checkouts, { postgres, process: dbos.pid }),
    Restate: costed("Restate", restate.checkouts, {
      postgres,
      process: restate.pid,
      server: server.pid,
    }),
    "Bare script": costed("Bare script", bare.checkouts, { postgres, process: bare.pid }),
  };
  const contenders = {
    "Waybill, one SKU": rig.checkouts(hotCart),
    "Waybill, mail backlog": withMailBacklog(rig, rig.checkouts(spreadCart)),
    "Waybill, mails on": costed("With mails", rig.checkouts(spreadCart, { mails: true }), ours),
    Waybill: costed("Waybill", rig.checkouts(spreadCart), ours),
    ...peers,
  };
  const peak = await compare(contenders, IN_FLIGHT, plan);
  const watched = { Waybill: rig.checkouts(spreadCart, { watched: true }), ...peers };
  const alone = await compare(watched, 1, { ...plan, seconds: plan.seconds / 3 });
  for (const peer of [dbos, restate, bare]) await peer.audit();

  type Name = keyof typeof peak;
  const ratio = (one: Name, other: Name): number => peak[one].perSecond / peak[other].perSecond;
  return {
    tables: [
      describeStandings(`Checkouts, ${IN_FLIGHT} in flight`, peak),
      describeStandings("One at a time", alone),
      describe(),
    ],
    verdicts: [
      atLeast("Checkouts a second, against DBOS", ratio("Waybill", "DBOS"), 3),
      atLeast("The same, with mails on", ratio("Waybill, mails on", "DBOS"), 3),
      atLeast("Checkouts a second, against Restate", ratio("Waybill", "Restate"), 1.5),
      atLeast("The same, with mails on", ratio("Waybill, mails on", "Restate"), 1.5),
      atMost("One at a time, against DBOS", alone.Waybill.medianMs / alone.DBOS.medianMs, 1.5),
      atLeast(
        "With a mail backlog, against none",
        100 * ratio("Waybill, mail backlog", "Waybill"),
        90,
        "%",
      ),
      atLeast("One SKU, against many", 100 * ratio("Waybill, one SKU", "Waybill"), 70, "%"),
    ],
  };
}
