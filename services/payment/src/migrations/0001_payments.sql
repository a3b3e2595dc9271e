-- One row for each order that payment has heard of. Rows are never deleted: one with no amount is
-- the tombstone that refuses a ChargePayment however late it comes.
create table payments (
  order_id uuid primary key,
  user_id uuid not null,
  currency text not null,
  amount_minor bigint not null check (amount_minor >= 0),
  method text not null,
  -- The only provider that may be asked about this payment.
  provider text not null,
  state text not null check (state in ('PENDING', 'CHARGED', 'DECLINED', 'CANCELLED')),
  -- The provider's id, saved before the charge is confirmed.
  intent_id text unique,
  decline_reason text not null,
  -- The highest round in which a reversal was asked for. 0 if none was.
  reversal_round integer not null,
  created_at timestamptz not null
);

create index payments_by_user on payments (user_id, order_id);

create table refunds (
  order_id uuid not null references payments,
  -- Counts from 1. With the order's id, it is the refund's key at the provider.
  number integer not null,
  amount_minor bigint not null check (amount_minor > 0),
  state text not null check (state in ('PENDING', 'SUCCEEDED', 'FAILED')),
  -- The reversal that it belongs to, or 0 and the admin who asked for it.
  round integer not null,
  admin_id uuid check ((admin_id is null) = (round > 0)),
  note text not null,
  provider_id text,
  failure_reason text not null,
  created_at timestamptz not null,
  primary key (order_id, number)
);

create index failed_refunds on refunds (order_id) where state = 'FAILED';
