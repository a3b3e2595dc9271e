create index concurrently if not exists people_by_full_name on people (full_name);
