create table users (
  id uuid primary key,
  -- In lower case.
  email text not null unique,
  name text not null,
  password_hash text not null,
  roles text[] not null,
  created_at timestamptz not null default now()
);

create table signing_keys (
  id text primary key,
  public_jwk jsonb not null,
  -- A JWE under a key derived from SIGNING_KEY_SECRET.
  sealed_private_jwk text not null,
  signs_from timestamptz not null
);
