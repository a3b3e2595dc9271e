create index concurrently if not exists outbox_due on outbox (due_at, position);
