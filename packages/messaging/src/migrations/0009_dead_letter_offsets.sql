-- `dead_letters_by_record` takes its place. Running code names no constraint, so either serves it.
-- squawk-ignore ban-drop-constraint
alter table dead_letters drop constraint dead_letters_topic_partition_offset_key;
