-- Release 1. Its code reads and writes `name`.
create table people (
  id bigint primary key,
  name text not null
);
