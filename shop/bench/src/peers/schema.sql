create table products (
  sku text collate "C" primary key,
  price_minor bigint not null,
  available bigint not null check (available >= 0),
  reserved bigint not null default 0,
  sold bigint not null default 0
) with (fillfactor = 70);

create table orders (
  id uuid primary key,
  user_id uuid not null,
  items jsonb not null,
  total_minor bigint not null,
  state text not null,
  created_at timestamptz not null default now()
);

create index orders_by_user on orders (user_id, id);

create table reservations (order_id uuid primary key, state text not null, lines jsonb not null);

create table payments (order_id uuid primary key, amount_minor bigint not null, state text not null);

create table ledger (order_id uuid primary key, amount_minor bigint not null);
