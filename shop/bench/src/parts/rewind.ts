import { setTimeout as sleep } from "node:timers/promises";
import { table } from "@waybill/stack";
import kafkajs, { type Admin } from "kafkajs";
import { spreadCart } from "../cart.ts";
import { IN_FLIGHT } from "../drive.ts";
import { type Findings, rounded } from "../report.ts";
import type { Plan } from "../rounds.ts";
import type { Rig } from "../waybill/rig.ts";

const SERVICES = ["order", "inventory", "payment"];

/** How long the saga's services take to confirm new orders, once they are sent all their messages again. */
export async function measureRewind(rig: Rig, plan: Plan): Promise<Findings> {
  if (rig.shop.acknowledged.length === 0)
    await rig.checkouts(spreadCart)({ inFlight: IN_FLIGHT, seconds: plan.seconds * plan.rounds });
  const brokers = rig.info.kafka.split(",");
  const admin = new kafkajs.Kafka({ brokers, logLevel: kafkajs.logLevel.NOTHING }).admin();
  await using _ = { [Symbol.asyncDispose]: () => admin.disconnect() };
  const processes = SERVICES.map((name) => rig.stack.process(name));

  async function restart(rewinds: boolean): Promise<number[]> {
    plan.progress(rewinds ? "Rewinding offsets" : "Restarting");
    await Promise.all(processes.map((each) => each.stop()));
    let messages = 0;
    if (rewinds)
      for (const name of SERVICES) messages += await rewind(admin, rig.info.kafkaPrefix + name);
    await Promise.all(processes.map((each) => each.start()));
    const readyAt = performance.now();
    // Enough to go through every partition.
    await Promise.all(Array.from({ length: IN_FLIGHT / 2 }, confirmOne));
    const seconds = (performance.now() - readyAt) / 1000;
    await rig.untilQuiet();
    return [messages, rounded(seconds)];
  }

  async function confirmOne(): Promise<void> {
    while ((await rig.shop.checkOut(spreadCart())) !== "CONFIRMED") await sleep(200);
  }

  const rows = [
    ["A restart", ...(await restart(false))],
    ["A restart with offsets rewound", ...(await restart(true))],
  ];
  const titles = [
    "Recovery",
    "Messages sent again",
    "Seconds from ready until orders are confirmed",
  ];
  return { tables: [table(titles, rows)], verdicts: [] };
}

/** Gives how many messages the group will be sent again. */
async function rewind(admin: Admin, groupId: string): Promise<number> {
  // Kafka takes offsets from outside only while the group has no members.
  while ((await admin.describeGroups([groupId])).groups[0]?.members.length) await sleep(200);
  let messages = 0;
  for (const { topic, partitions } of await admin.fetchOffsets({ groupId })) {
    for (const { offset } of partitions) messages += Math.max(Number(offset), 0);
    const first = partitions.map(({ partition }) => ({ partition, offset: "0" }));
    await admin.setOffsets({ groupId, topic, partitions: first });
  }
  return messages;
}
