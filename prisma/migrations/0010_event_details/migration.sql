ALTER TABLE group_events ADD COLUMN details jsonb;
