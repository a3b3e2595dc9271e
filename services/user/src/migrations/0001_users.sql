create table users (
  id uuid primary key,
  -- In lower case.
  email text not null unique,
  name text not null,
  password_hash text not null,
  roles text[] not null,
  status text not null,
  order_emails boolean not null,
  marketing_emails boolean not null,
  locale text not null,
  -- Rises with each change, so that other services can tell which of two events is the later.
  version integer not null,
  created_at timestamptz not null,
  updated_at timestamptz not null
);

create table sessions (
  id uuid primary key,
  user_id uuid not null references users on delete cascade,
  -- The SHA-256 of the secret in the one refresh token that is good now.
  secret_hash bytea not null,
  expires_at timestamptz not null
);

create index sessions_by_user on sessions (user_id);
create index sessions_expires_at on sessions (expires_at);

-- Kept for any email that is tried, whether or not it has an account.
create table wrong_passwords (
  email_hash bytea primary key,
  count integer not null,
  expires_at timestamptz not null
);

create table signing_keys (
  id text primary key,
  public_jwk jsonb not null,
  -- A JWE under a key derived from SIGNING_KEY_SECRET.
  sealed_private_jwk text not null,
  signs_from timestamptz not null
);
