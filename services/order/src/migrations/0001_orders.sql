create table orders (
  -- A UUIDv7, so that the order of ids is the order of creation.
  id uuid primary key,
  user_id uuid not null,
  -- Each line with the name and price that it had at checkout.
  items jsonb not null,
  currency text not null,
  total_minor bigint not null check (total_minor > 0),
  payment_method text not null,
  -- Kept so that an audit can tell whether one key made two orders.
  idempotency_key text not null,
  shipping_address jsonb,
  tracking_number text not null,
  carrier text not null,

  state text not null,
  cancel_reason text,
  -- The saga's steps that have had no answer, and when they time out.
  awaiting text[] not null,
  deadline timestamptz,
  resends integer not null,
  reversal_round integer not null,
  -- Why an operator is needed, if one is.
  flag text,

  -- The number of the last row in order_events.
  sequence integer not null,
  -- The request that placed the order, for the work that a timeout starts.
  trail jsonb not null,
  created_at timestamptz not null,
  updated_at timestamptz not null
);

create index orders_by_user on orders (user_id, id);
create index orders_by_state on orders (state, id);
create index orders_due on orders (deadline) where deadline is not null;
create index orders_stuck on orders (id) where flag is not null or resends > 0;

-- Append only.
create table order_events (
  order_id uuid not null references orders,
  sequence integer not null,
  type text not null,
  state text not null,
  started text[] not null,
  detail text not null,
  created_at timestamptz not null,
  primary key (order_id, sequence)
);
