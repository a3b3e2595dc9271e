create extension if not exists pg_trgm;

create table products (
  sku text collate "C" primary key,
  name text not null,
  description text not null,
  category text not null,
  archived boolean not null,
  currency text not null,
  price_minor bigint not null check (price_minor > 0),
  received bigint not null,
  available bigint not null check (available >= 0),
  reserved bigint not null check (reserved >= 0),
  sold bigint not null check (sold >= 0),
  created_at timestamptz not null default now(),
  words tsvector generated always as (
    setweight(to_tsvector('english', name), 'A') ||
    setweight(to_tsvector('english', category), 'B') ||
    setweight(to_tsvector('english', description), 'C')
  ) stored,
  check (received = available + reserved + sold)
-- No index holds a stock level, so with room on its page a checkout rewrites no index.
) with (fillfactor = 70);

create index products_by_words on products using gin (words);
-- Finds part of a word or a SKU, and names in scripts that have no spaces.
create index products_by_part on products using gin ((name || ' ' || sku) gin_trgm_ops);
create index products_by_category on products (category, sku);

-- Append only. A product's entries sum to its `received`.
create table stock_adjustments (
  -- A UUIDv7, so that the order of ids is the order of creation.
  id uuid primary key,
  sku text collate "C" not null references products,
  delta integer not null,
  reason text not null,
  user_id uuid,
  created_at timestamptz not null
);

create index stock_adjustments_by_sku on stock_adjustments (sku, id);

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
