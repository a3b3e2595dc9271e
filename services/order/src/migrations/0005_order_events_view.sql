-- Every row is in saga_history by now. A view of the same name and columns takes the table's place, so
-- that older versions of the service, and anyone's reports, read and write as before.

-- In the order in which those versions take them.
lock table orders, order_events in access exclusive mode;

-- squawk-ignore ban-drop-table
drop table order_events;

create view order_events as
  select saga_id as order_id, sequence, case type when 'STARTED' then 'PLACED' else type end as type,
    state, sent as started, detail, created_at
  from saga_history where saga_name = 'checkout';

create trigger copy_to_history instead of insert on order_events
  for each row execute function copy_order_event();
