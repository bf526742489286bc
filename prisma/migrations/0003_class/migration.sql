CREATE TABLE roster_entries (
  "memberId" uuid PRIMARY KEY REFERENCES members,
  "groupId" uuid NOT NULL REFERENCES groups,
  "sourceId" text,
  username text,
  email text,
  "nameKey" text
);
CREATE INDEX roster_entries_by_group ON roster_entries ("groupId");
