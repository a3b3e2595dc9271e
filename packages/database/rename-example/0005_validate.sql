-- Reads every row, and blocks no writer.
alter table people validate constraint has_full_name;
