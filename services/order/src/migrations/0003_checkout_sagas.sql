-- A checkout lives in `sagas` and `saga_history`. A version of the service from before those tables runs
-- it on `orders` and `order_events` alone, so whatever such a version writes is copied over. Newer ones
-- write both `sagas` and `orders` themselves.

-- Equal to `sequence`, unless an older version made the last change.
alter table orders add column saga_sequence integer;

create function checkout_step(name text, command text, undo text, o orders, sent text[], answers text[])
returns jsonb language sql stable as $$
  select case
    when not command = any(sent) then null
    when answers && array['STOCK_REJECTED'] and name = 'reserve-stock'
      or answers && array['PAYMENT_DECLINED'] and name = 'charge-payment'
      then jsonb_build_object('status', 'REFUSED')
    when undo = 'REVERSE_PAYMENT' and undo = any(o.awaiting) and o.flag is not null
      then jsonb_build_object('status', 'UNDOING', 'resends', o.resends, 'round', o.reversal_round,
        'failure', regexp_replace(o.flag, '^The refund failed: ', ''))
    when o.awaiting && array[command, undo] then jsonb_build_object(
      'status', case when command = any(o.awaiting) then 'SENT' else 'UNDOING' end,
      'undoable', nullif(command = any(o.awaiting) and undo <> '', false),
      'deadline', floor(extract(epoch from o.deadline) * 1000),
      'resends', o.resends,
      'round', case undo when 'REVERSE_PAYMENT' then o.reversal_round end)
    when undo = any(sent) then jsonb_build_object('status', 'UNDONE')
    when o.cancel_reason is not null and not 'STOCK_COMMITTED' = any(answers)
      then jsonb_build_object('status', 'ABANDONED')
    else jsonb_build_object('status', 'DONE', 'undoable', nullif(undo <> '', false))
  end
$$;

create function copy_orders_to_sagas(ids uuid[]) returns void language plpgsql as $$
begin
  insert into sagas (name, id, status, state, reason, steps, early_replies, data, condition, deadline,
    sequence, started_by, idempotency_key, trail, created_at, updated_at)
  select 'checkout', o.id,
    case
      when o.state = 'PENDING' then 'RUNNING'
      when o.state = 'CANCELLING' then 'UNDOING'
      when o.state = 'CANCELLED' then 'UNDONE'
      when o.awaiting <> '{}' then 'FINISHING'
      else 'COMPLETED'
    end,
    o.state, o.cancel_reason,
    jsonb_strip_nulls(jsonb_build_object(
      'reserve-stock', checkout_step('reserve-stock', 'RESERVE_STOCK', 'RELEASE_STOCK', o, sent, answers),
      'charge-payment', checkout_step('charge-payment', 'CHARGE_PAYMENT', 'REVERSE_PAYMENT', o, sent, answers),
      'commit-stock', checkout_step('commit-stock', 'COMMIT_STOCK', '', o, sent, answers))),
    '{}',
    jsonb_strip_nulls(jsonb_build_object(
      'userId', o.user_id, 'items', o.items, 'currency', o.currency, 'paymentMethod', o.payment_method,
      'totalMinor', jsonb_build_object('$bigint', o.total_minor::text),
      'shipment', case when o.state in ('SHIPPED', 'DELIVERED')
        then jsonb_build_object('trackingNumber', o.tracking_number, 'carrier', o.carrier) end,
      'delivered', nullif(o.state = 'DELIVERED', false))),
    case
      when o.awaiting = '{}' then null
      when o.flag is not null then 'FLAGGED'
      when o.resends > 0 then 'RESENDING'
      else 'WORKING'
    end,
    o.deadline, o.sequence, 'user:' || o.user_id, o.idempotency_key, o.trail, o.created_at, o.updated_at
  from orders as o, lateral (
    select o.awaiting || coalesce(array_agg(command) filter (where command is not null), '{}') as sent,
      coalesce(array_agg(type), '{}') as answers
    from order_events left join unnest(started) as command on true where order_id = o.id
  ) as history
  where o.id = any(ids) order by o.id
  on conflict (name, id) do update set
    status = excluded.status, state = excluded.state, reason = excluded.reason, steps = excluded.steps,
    data = excluded.data, condition = excluded.condition, deadline = excluded.deadline,
    sequence = excluded.sequence, updated_at = excluded.updated_at
  where sagas.sequence < excluded.sequence;
end
$$;

create function copy_order_to_saga() returns trigger language plpgsql as $$
begin
  perform copy_orders_to_sagas(array[new.id]);
  return null;
end
$$;

create trigger copy_to_saga after insert or update of sequence on orders
  for each row when (new.sequence is distinct from new.saga_sequence)
  execute function copy_order_to_saga();

create function checkout_step_of(event text) returns text language sql immutable as $$
  select case
    when event = 'STOCK_COMMITTED' then 'commit-stock'
    when starts_with(event, 'STOCK_') then 'reserve-stock'
    when starts_with(event, 'PAYMENT_') then 'charge-payment'
    else ''
  end
$$;

create function copy_order_event() returns trigger language plpgsql as $$
begin
  insert into saga_history (saga_name, saga_id, sequence, type, step, state, sent, detail, actor, created_at)
  values ('checkout', new.order_id, new.sequence, replace(new.type, 'PLACED', 'STARTED'),
    checkout_step_of(new.type), new.state, new.started, new.detail, '', new.created_at);
  return new;
end
$$;

create trigger copy_to_history after insert on order_events
  for each row execute function copy_order_event();
