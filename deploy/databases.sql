-- For Compose: gives each of the space-separated :names a database and a role of the same name,
-- which alone may connect to it. It runs at every start, so a new service needs no new volume.
create temporary table wanted as
  select 'waybill_' || name as name from string_to_table(:'names', ' ') as name;

select format('create role %I login password %L', name, name || '-local')
  from wanted where name not in (select rolname from pg_roles) \gexec

select format('create database %I owner %I', name, name)
  from wanted where name not in (select datname from pg_database) \gexec

select format('revoke all on database %I from public', name) from wanted \gexec
