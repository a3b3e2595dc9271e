create index concurrently if not exists outbox_by_key on outbox (aggregateid);
