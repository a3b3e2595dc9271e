-- A row is not sent before `due_at`: a relay has it in hand, or it has to wait for another try.
alter table outbox
  add column due_at timestamptz not null default 'epoch',
  -- Whether it waits for an earlier row with its topic and key.
  add column blocked boolean not null default false,
  add column last_error text;

-- CloudEvents tells events apart by source and id. A row with no source stands for every source.
alter table inbox add column source text;

-- Whose work it is. Each owner gets a fair share of a worker.
alter table jobs add column owner text not null default '';

-- Messages that wait for a lock or a repair, and behind them the later ones with the same key.
create table parked_messages (
  position bigint generated always as identity primary key,
  -- From the message itself. `key` is the record's.
  message_key text not null,
  topic text not null,
  partition bigint not null,
  "offset" bigint not null,
  key text not null,
  headers jsonb not null,
  payload bytea not null,
  cause text not null,
  attempts bigint not null default 0,
  due_at timestamptz not null default now(),
  created_at timestamptz not null default now()
);

create index parked_messages_by_key on parked_messages using hash (message_key);
