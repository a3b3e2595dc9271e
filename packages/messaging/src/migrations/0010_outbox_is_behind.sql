-- Whether a key has a row in the outbox besides those that are known to be sent. The outbox is often
-- empty when this is planned, and the plan is kept while it grows, so it may not scan the table.
create function outbox_is_behind(topic text, key text, sent uuid[]) returns boolean
language plpgsql stable set enable_seqscan = off as $$
begin
  return exists (select from outbox where aggregateid = key and aggregatetype = topic and id <> all(sent));
end
$$;
