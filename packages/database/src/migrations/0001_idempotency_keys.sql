create table idempotency_keys (
  owner text not null,
  key text not null,
  -- A hash of the method and the request.
  fingerprint bytea not null,
  response bytea not null,
  expires_at timestamptz not null,
  primary key (owner, key)
);

create index idempotency_keys_expires_at on idempotency_keys (expires_at);
