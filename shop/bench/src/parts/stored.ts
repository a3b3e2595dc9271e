import { spreadCart } from "../cart.ts";
import { closedLoop, IN_FLIGHT } from "../drive.ts";
import { atLeast, describeStandings, type Findings } from "../report.ts";
import { type Contender, compare, type Plan } from "../rounds.ts";
import { addHistory } from "../waybill/history.ts";
import { type Rig, startRig } from "../waybill/rig.ts";
import { anyWord } from "../waybill/shop.ts";

const reading =
  (path: () => string) =>
  ({ shop }: Rig): Contender =>
  (load) =>
    closedLoop(() => shop.read(path()), load);

/** Any day of the month that both histories cover. */
const anyDay = (): string =>
  new Date(Date.UTC(2024, 0, 2 + Math.floor(Math.random() * 28))).toISOString();

const WORK: Record<string, (rig: Rig) => Contender> = {
  checkout: (rig) => rig.checkouts(spreadCart),
  "list orders": reading(() => "/v1/orders?pageSize=20"),
  "search orders": reading(
    () => `/v1/orders?pageSize=20&state=ORDER_STATE_CONFIRMED&endTime=${anyDay()}`,
  ),
  "search products": reading(() => `/v1/products?pageSize=20&query=${anyWord()}`),
};

/** Two stacks take turns, one with ten times the other's orders. */
export async function measureStored(orders: number, plan: Plan): Promise<Findings> {
  await using small = await startRig(plan);
  await using large = await startRig(plan);
  plan.progress(`Storing ${orders / 10} and ${orders} orders`);
  await addHistory(small, Math.ceil(orders / 10));
  await addHistory(large, orders);

  const findings: Findings = { tables: [], verdicts: [] };
  for (const [name, work] of Object.entries(WORK)) {
    const turns = name === "checkout" ? plan : { ...plan, seconds: plan.seconds / 5 };
    const rates = await compare({ small: work(small), large: work(large) }, IN_FLIGHT, turns);
    const share = (100 * rates.large.perSecond) / rates.small.perSecond;
    findings.tables.push(describeStandings(name, rates));
    findings.verdicts.push(atLeast(`${orders} orders against a tenth: ${name}`, share, 90, "%"));
  }
  findings.tables.push(await small.audit(), await large.audit());
  return findings;
}
