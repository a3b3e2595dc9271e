-- Which of these keys have a row in the outbox besides those that are known to be sent, each as
-- "topic key". The outbox is often empty when this is planned, and the plan is kept while it grows,
-- so it may not scan the table.
create function outbox_unsent_keys(keys text[], sent uuid[]) returns setof text
language plpgsql stable set enable_seqscan = off as $$
begin
  return query select aggregatetype || ' ' || aggregateid from outbox where aggregateid = any(keys) and id <> all(sent);
end
$$;
