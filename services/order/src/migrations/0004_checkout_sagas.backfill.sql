with batch as (
  select id from orders where id >= coalesce($1::uuid, '00000000-0000-0000-0000-000000000000')
    and id is distinct from $1::uuid
  order by id limit 500
), history as (
  insert into saga_history (saga_name, saga_id, sequence, type, step, state, sent, detail, actor, created_at)
  select 'checkout', order_id, sequence, replace(type, 'PLACED', 'STARTED'), checkout_step_of(type), state,
    started, detail, '', created_at
  from order_events where order_id = any(array(table batch))
  on conflict do nothing
)
select (select id::text from batch order by batch.id desc limit 1) from copy_orders_to_sagas(array(table batch));
