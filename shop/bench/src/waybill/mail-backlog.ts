import { withPostgres } from "@waybill/stack";
import type { Contender } from "../rounds.ts";
import type { Rig } from "./rig.ts";

/** More than can be sent in a turn. */
const MAILS_PER_SECOND = 1000;

const ADD = `
  with added as (
    insert into mails (id, user_id, order_id, kind, state, subject, body, created_at)
    select gen_random_uuid(), ($2::uuid[])[1 + n % cardinality($2::uuid[])], gen_random_uuid(),
      'CONFIRMATION', 'PENDING', 'Backlog', 'Thank you.', now()
    from generate_series(1, $1::int) as n
    returning order_id, user_id
  )
  insert into jobs (kind, key, owner, trail)
  select 'send mails', order_id, user_id, jsonb_build_object('x-correlation-id', 'backlog') from added`;

const REMOVE = "delete from jobs where trail ->> 'x-correlation-id' = 'backlog'";

/** Runs each turn while notification works off old mails as fast as it can, as after an outage. */
export function withMailBacklog({ info, shop }: Rig, run: Contender): Contender {
  const query = (text: string, values?: unknown[]): Promise<unknown> =>
    withPostgres(info.databases.notification ?? "", (client) => client.query(text, values));
  return async (load) => {
    const mails = Math.ceil(MAILS_PER_SECOND * load.seconds);
    await query(ADD, [mails, shop.mailedShoppers.map(({ id }) => id)]);
    const removed = new Promise((resolve) => setTimeout(resolve, load.seconds * 1000)).then(() =>
      query(REMOVE),
    );
    return (await Promise.all([run(load), removed]))[0];
  };
}
