import type { Executor } from "@waybill/database";
import { sql } from "kysely";

/** What is waiting in a service's own tables. */
export interface Backlog {
  outboxMessages: number;
  outboxAgeSeconds: number;
  /** Why the oldest message that Kafka has refused is still there, or "". */
  outboxError: string;
  parkedMessages: number;
  parkedAgeSeconds: number;
  jobs: number;
  deadLetters: number;
}

export async function readBacklog(db: Executor): Promise<Backlog> {
  const { rows } = await sql<Backlog>`
    select
      count(*)::int as outbox_messages,
      coalesce(extract(epoch from now() - min(created_at)), 0)::float8 as outbox_age_seconds,
      coalesce((select aggregatetype || ': ' || last_error from outbox
        where last_error is not null order by position limit 1), '') as outbox_error,
      (select count(*)::int from parked_messages) as parked_messages,
      (select coalesce(extract(epoch from now() - min(created_at)), 0)::float8 from parked_messages)
        as parked_age_seconds,
      (select count(*)::int from jobs) as jobs,
      (select count(*)::int from dead_letters) as dead_letters
    from outbox`.execute(db);
  return rows[0] as Backlog;
}
