-- Release 3, once no replica of release 1 is left.
drop trigger copy_name on people;
-- squawk-ignore ban-drop-function
drop function copy_name;
-- squawk-ignore ban-drop-column
alter table people drop column name;
