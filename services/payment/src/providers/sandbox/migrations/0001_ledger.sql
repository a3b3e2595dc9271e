create table intents (
  id text primary key,
  order_id uuid not null,
  currency text not null,
  amount_minor bigint not null,
  method text not null,
  status text not null,
  decline_reason text not null,
  -- How often each was asked for, which some payment methods act on.
  confirms integer not null,
  refunds integer not null,
  -- When a PROCESSING intent becomes a charge.
  charges_at timestamptz
);

-- Every movement of money. Append only. `audit:data` compares it with the orders.
create table ledger (
  id bigint generated always as identity primary key,
  order_id uuid not null,
  kind text not null check (kind in ('CHARGE', 'REFUND')),
  currency text not null,
  amount_minor bigint not null,
  created_at timestamptz not null default now()
);

create index ledger_by_order on ledger (order_id);

create table refunds (
  key text primary key,
  status text not null,
  failure_reason text not null
);
