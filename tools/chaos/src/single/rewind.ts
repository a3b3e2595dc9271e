import { setTimeout as sleep } from "node:timers/promises";
import type { StackInfo } from "@waybill/stack";
import { withAdmin } from "../kafka-admin.ts";

const TRIES = 60;

/** Moves a stopped service's offsets back by a share, so that it is sent those messages again. */
export async function rewindOffsets(
  { kafka, kafkaPrefix }: StackInfo,
  service: string,
  percent: number,
): Promise<void> {
  const groupId = kafkaPrefix + service;
  await withAdmin(kafka, async (admin) => {
    // Kafka takes offsets from outside only while the group has no members.
    for (let tries = 0; tries < TRIES; tries++) {
      if ((await admin.describeGroups([groupId])).groups[0]?.members.length === 0) break;
      await sleep(500);
    }
    for (const { topic, partitions } of await admin.fetchOffsets({ groupId })) {
      const earlier = partitions.map(({ partition, offset }) => ({
        partition,
        offset: String(Math.floor((Number(offset) * (100 - percent)) / 100)),
      }));
      await admin.setOffsets({ groupId, topic, partitions: earlier });
    }
  });
}
