-- Changes of state that order_statistics does not have yet. A checkout only appends here, so it never
-- waits for a user's row of figures. A trigger fills it, so an older replica's changes are counted too.
create table uncounted_orders (
  position bigint generated always as identity primary key,
  order_id uuid not null,
  user_id uuid not null,
  sequence integer not null,
  state text not null,
  currency text not null,
  total_minor bigint not null
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

create function note_uncounted_order() returns trigger language plpgsql as $$
begin
  insert into uncounted_orders (order_id, user_id, sequence, state, currency, total_minor)
  values (new.id, new.user_id, new.sequence, new.state, new.currency, new.total_minor);
  return null;
end
$$;

create trigger count_new after insert on orders
  for each row execute function note_uncounted_order();
create trigger count_change after update of state on orders
  for each row when (old.state <> new.state) execute function note_uncounted_order();

-- The service no longer reads its own events. A parked one would hold back its order's replies for ever.
delete from parked_messages where topic like '%order.v1.events';
