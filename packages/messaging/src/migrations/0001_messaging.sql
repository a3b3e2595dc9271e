-- `id`, `aggregatetype`, `aggregateid`, `type` and `payload` are the columns that Debezium's outbox
-- router reads by default.
create table outbox (
  position bigint generated always as identity primary key,
  id uuid not null,
  -- The topic, without KAFKA_PREFIX.
  aggregatetype text not null,
  -- The message's key.
  aggregateid text not null,
  type text not null,
  payload bytea not null,
  trail jsonb not null,
  created_at timestamptz not null default clock_timestamp()
);

create table inbox (
  message_id text primary key,
  handled_at timestamptz not null default now()
);

create index inbox_handled_at on inbox (handled_at);

create table jobs (
  kind text not null,
  key text not null,
  trail jsonb not null,
  run_at timestamptz not null default now(),
  -- Rises with each enqueue, so that one which lands during a run causes another run.
  generation bigint not null default 1,
  attempts bigint not null default 0,
  leased_by uuid,
  leased_until timestamptz not null default '-infinity',
  last_error text,
  primary key (kind, key)
);

create index jobs_run_at on jobs (kind, run_at);

create table dead_letters (
  id uuid primary key,
  topic text not null,
  partition bigint not null,
  "offset" bigint not null,
  key text not null,
  headers jsonb not null,
  payload bytea not null,
  cause text not null,
  created_at timestamptz not null default now(),
  unique (topic, partition, "offset")
);

-- Queues turn over fast and stay small. The default, a share of the table, vacuums them too rarely.
alter table outbox set (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);
alter table jobs set (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);
