with batch as (
  select id from people where id > coalesce($1::bigint, 0) order by id limit 1000
), filled as (
  update people set full_name = name where id in (select id from batch) and full_name is null
)
select max(id) from batch;
