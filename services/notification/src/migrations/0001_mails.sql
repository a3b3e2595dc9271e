-- Holds no address or name: both are asked of the user service when a mail is sent.
create table mails (
  -- A UUIDv7, so that the order of ids is the order of creation.
  id uuid primary key,
  user_id uuid not null,
  order_id uuid not null,
  kind text not null check (kind in ('CONFIRMATION', 'CANCELLATION')),
  state text not null check (state in ('PENDING', 'SENT', 'SKIPPED', 'REFUSED')),
  subject text not null,
  body text not null,
  created_at timestamptz not null,
  -- The inbox stops a redelivered event. This stops one that is published again under a new id.
  unique (order_id, kind)
);

create index mails_by_user on mails (user_id, id);
