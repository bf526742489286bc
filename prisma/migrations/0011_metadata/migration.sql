CREATE TABLE metadata (
  id uuid PRIMARY KEY,
  content jsonb NOT NULL CHECK (jsonb_typeof(content) = 'object')
);
