-- Release 2, whose code reads and writes `full_name`. The trigger keeps the two columns equal,
-- whichever release writes.
alter table people add column full_name text;

create function copy_name() returns trigger language plpgsql as $$
begin
  if new.full_name is null or new.name <> old.name then
    new.full_name := new.name;
  else
    new.name := new.full_name;
  end if;
  return new;
end $$;

create trigger copy_name before insert or update on people for each row execute function copy_name();

-- NOT VALID holds new rows to it without reading the old ones.
alter table people add constraint has_full_name check (full_name is not null) not valid;
