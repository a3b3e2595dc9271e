import { requirePeer } from "./install.ts";
import { POOL_SIZE, type Step } from "./writes.ts";

/** What is used of the SDK, whose own types are not installed until the benchmark runs. */
interface Dbos {
  registerStep(step: Step, options: { name: string }): Step;
  registerWorkflow(workflow: Step, options: { name: string }): Step;
  setConfig(config: object): void;
  launch(): Promise<void>;
  withNextWorkflowID(id: string, start: () => Promise<void>): Promise<void>;
}

/**
 * A step may run twice, which these writes allow. That spares DBOS the second checkpoint that its
 * data sources add to each transaction.
 */
export async function onDbos(steps: [string, Step][], url: string): Promise<Step> {
  const { DBOS }: { DBOS: Dbos } = requirePeer("@dbos-inc/dbos-sdk");
  const registered = steps.map(([name, step]) => DBOS.registerStep(step, { name }));
  const workflow = DBOS.registerWorkflow(
    async (order) => {
      for (const step of registered) await step(order);
    },
    { name: "checkout" },
  );
  DBOS.setConfig({
    name: "bench",
    systemDatabaseUrl: url,
    systemDatabasePoolSize: POOL_SIZE,
    runAdminServer: false,
    enableOTLP: false,
    logLevel: "error",
  });
  await DBOS.launch();
  return (order) => DBOS.withNextWorkflowID(order.id, () => workflow(order));
}
