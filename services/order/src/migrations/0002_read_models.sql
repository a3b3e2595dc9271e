-- A copy of each user's name, kept from user.v1.events. A deleted user's row stays with no name, so
-- that an older event cannot bring the name back.
create table customers (
  user_id uuid primary key,
  version integer not null,
  name text
);

-- How each order is counted in order_statistics, as of its event with this sequence.
create table counted_orders (
  order_id uuid primary key,
  user_id uuid not null,
  sequence integer not null,
  state text not null,
  currency text not null,
  total_minor bigint not null
);

create index counted_orders_by_user on counted_orders (user_id);

create table order_statistics (
  user_id uuid not null,
  state text not null,
  currency text not null,
  orders integer not null,
  total_minor numeric not null,
  primary key (user_id, state, currency)
);
