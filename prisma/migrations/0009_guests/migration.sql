ALTER TABLE expense_imported_names
  ADD COLUMN "firstSeenAt" timestamptz(3) NOT NULL DEFAULT now(),
  ADD COLUMN "isMerged" boolean NOT NULL DEFAULT false;

CREATE TABLE roster_earlier_names (
  "groupId" uuid NOT NULL REFERENCES groups,
  "memberId" uuid NOT NULL REFERENCES members,
  "nameKey" text NOT NULL,
  PRIMARY KEY ("groupId", "memberId", "nameKey")
);
