-- Orders whose latest event an older version had not read back from Kafka.
with batch as (
  select id, user_id, sequence, state, currency, total_minor from orders
  where id >= coalesce($1::uuid, '00000000-0000-0000-0000-000000000000') and id is distinct from $1::uuid
  order by id limit 2000
), noted as (
  insert into uncounted_orders (order_id, user_id, sequence, state, currency, total_minor)
  select id, user_id, sequence, state, currency, total_minor from batch
  where state is distinct from (select state from counted_orders where order_id = batch.id)
)
select (select id::text from batch order by batch.id desc limit 1);
