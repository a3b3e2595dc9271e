create table products (
  sku text collate "C" primary key,
  name text not null,
  currency text not null,
  price_minor bigint not null check (price_minor > 0),
  received bigint not null,
  available bigint not null check (available >= 0),
  reserved bigint not null check (reserved >= 0),
  sold bigint not null check (sold >= 0),
  created_at timestamptz not null default now(),
  check (received = available + reserved + sold)
) with (fillfactor = 70);

-- One row for each order that inventory has heard of. Rows are never deleted: a RELEASED one is the
-- tombstone that refuses a ReserveStock however late it comes.
create table reservations (
  order_id uuid primary key,
  user_id uuid not null,
  state text not null check (state in ('RESERVED', 'REJECTED', 'SOLD', 'RELEASED')),
  lines jsonb not null,
  short_skus text[] not null,
  created_at timestamptz not null default now()
);
