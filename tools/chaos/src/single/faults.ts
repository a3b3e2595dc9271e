import { setTimeout as sleep } from "node:timers/promises";
import type { Random } from "@waybill/saga/conventions";
import type { Link } from "@waybill/stack";
import type { Scene } from "../topology.ts";
import { rewindOffsets } from "./rewind.ts";

export const SESSION_TIMEOUT_MS = 4000;

export interface Fault {
  kind: string;
  /** The processes that it strikes. */
  targets: string[];
  /** Resolves when the fault is lifted, and what it killed is running again. */
  strike(): Promise<void>;
}

/** One fault of each kind, in a drawn order and with drawn targets and lengths. */
export function drawFaults(
  { stack, sagaServices, signal }: Scene,
  links: Map<string, Link>,
  random: Random,
): Fault[] {
  const replicasOf = (service: string): string[] =>
    stack.replicas.filter(({ manifest }) => manifest.name === service).map(({ label }) => label);
  const anyReplica = (): string => random.pick(stack.replicas).label;
  const anyConsumer = (): string[] => replicasOf(random.pick(sagaServices));
  const hold = (ms: number): Promise<void> => sleep(ms, undefined, { signal });
  const each = (targets: string[], act: (target: string) => unknown): Promise<unknown> =>
    Promise.all(targets.map(act));

  function signalGroup(target: string, name: NodeJS.Signals): void {
    const { pid } = stack.process(target);
    if (pid !== undefined) process.kill(-pid, name);
  }

  function kill(kind: string, targets: string[]): Fault {
    const downMs = random.between(0, 2000);
    return {
      kind,
      targets,
      async strike() {
        await each(targets, (target) => stack.process(target).stop("SIGKILL"));
        await hold(downMs);
        await each(targets, (target) => stack.process(target).start());
      },
    };
  }

  function freeze(target: string): Fault {
    const frozenMs = SESSION_TIMEOUT_MS + random.between(1000, 8000);
    return {
      kind: "SIGSTOP past the session timeout",
      targets: [target],
      async strike() {
        signalGroup(target, "SIGSTOP");
        await hold(frozenMs).finally(() => signalGroup(target, "SIGCONT"));
      },
    };
  }

  function disturb(kind: string, act: (link: Link) => void): Fault {
    const target = random.pick(["postgres", "kafka", random.pick([...links.keys()])]);
    const [link, lastsMs] = [links.get(target) as Link, random.between(500, 5000)];
    return {
      kind,
      targets: [target],
      async strike() {
        act(link);
        await hold(lastsMs).finally(link.heal);
      },
    };
  }

  function rewind(service: string): Fault {
    const [targets, percent] = [replicasOf(service), random.between(10, 100)];
    return {
      kind: "offsets rewound",
      // It needs Kafka, so no other fault may take that away meanwhile.
      targets: [...targets, "kafka"],
      async strike() {
        await each(targets, (target) => stack.process(target).stop());
        await rewindOffsets(stack.info(), service, percent);
        await each(targets, (target) => stack.process(target).start());
      },
    };
  }

  const delayMs = random.between(50, 400);
  return random.shuffle([
    kill("kill -9 a replica", [anyReplica()]),
    kill("kill -9 a replica", [random.pick(anyConsumer())]),
    kill("kill -9 both replicas", replicasOf(random.pick(stack.replicas).manifest.name)),
    kill("kill -9 Postgres", ["postgres"]),
    kill("kill -9 Kafka", ["kafka"]),
    freeze(random.pick(anyConsumer())),
    disturb("connections cut", (link) => link.cut()),
    disturb("connections slowed", (link) => link.slow(delayMs)),
    disturb("connections stalled", (link) => link.stall()),
    rewind(random.pick(sagaServices)),
  ]);
}
