create table sagas (
  -- The definition's name.
  name text not null,
  id uuid not null,
  status text not null check (status in ('RUNNING', 'FINISHING', 'COMPLETED', 'UNDOING', 'UNDONE')),
  -- The definition's own word for where the saga stands.
  state text not null,
  -- Why it is undone.
  reason text,
  -- Each step that it has reached, by name, so that a definition can change under it.
  steps jsonb not null,
  -- Outside events that came before the step which waits for them, by that step's name.
  early_replies jsonb not null,
  data jsonb not null,

  -- These two follow from `steps`, and are null once the saga has ended.
  condition text check (condition in ('WORKING', 'WAITING', 'RESENDING', 'FLAGGED')),
  deadline timestamptz,

  -- The number of the last row in saga_history.
  sequence integer not null,
  -- Kept so that an audit can tell whether one caller's key started two sagas.
  started_by text,
  idempotency_key text,
  -- The request that started it, for the work that a timeout starts.
  trail jsonb not null,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  constraint saga_id_is_unique primary key (name, id)
);

create index sagas_due on sagas (name, deadline) where deadline is not null;
create index sagas_open on sagas (name, id) where condition is not null;
create index sagas_by_short_id on sagas (right(id::text, 8));

-- Append only.
create table saga_history (
  saga_name text not null,
  saga_id uuid not null,
  sequence integer not null,
  type text not null,
  step text not null,
  state text not null,
  sent text[] not null,
  detail text not null,
  actor text not null,
  created_at timestamptz not null,
  primary key (saga_id, saga_name, sequence)
);

-- What a participant has done for each saga that it has heard of. Rows are never deleted: one in the
-- undo phase is the tombstone that refuses the action however late it comes.
create table saga_participations (
  participant text not null,
  saga_id text collate "C" not null,
  phase text not null check (phase in ('action', 'confirm', 'undo')),
  round integer not null,
  -- The phase's reply, which a repeated command gets again. Null while it is pending.
  reply_type text,
  reply bytea,
  -- The action's command. Null in a tombstone.
  request bytea,
  -- An undo that waits for the pending phase to be answered.
  held_undo bytea,
  -- For an audit: the action's name, as a history shows it, and whether its effect is in force.
  action text not null,
  in_effect boolean not null,
  primary key (saga_id, participant)
);
