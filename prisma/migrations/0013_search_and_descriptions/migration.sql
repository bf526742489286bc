ALTER TABLE products ADD COLUMN description text;

CREATE INDEX shops_by_owner ON shops ("ownerId", id);
