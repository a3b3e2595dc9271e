-- A topic that is deleted and made again uses its offsets again, so they alone do not name a record.
create unique index concurrently if not exists dead_letters_by_record
  on dead_letters (topic, partition, "offset", sha256(payload), jsonb_hash_extended(headers, 0));
