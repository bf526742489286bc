CREATE TABLE webhook_cursors (
  "groupId" uuid PRIMARY KEY REFERENCES groups,
  "newestVersion" integer NOT NULL,
  "doneVersion" integer NOT NULL DEFAULT 0,
  "dueAt" timestamptz(3),
  "claimId" uuid,
  attempts integer NOT NULL DEFAULT 0,
  "failingSince" timestamptz(3),
  CONSTRAINT done_within_newest CHECK ("doneVersion" BETWEEN 0 AND "newestVersion"),
  CONSTRAINT due_while_behind CHECK (("dueAt" IS NOT NULL) = ("doneVersion" < "newestVersion"))
);
CREATE INDEX webhook_cursors_by_due_time ON webhook_cursors ("dueAt") WHERE "dueAt" IS NOT NULL;

CREATE TABLE webhook_failures (
  "groupId" uuid NOT NULL REFERENCES groups,
  version integer NOT NULL,
  attempts integer NOT NULL,
  reason text NOT NULL,
  "gaveUpAt" timestamptz(3) NOT NULL,
  PRIMARY KEY ("groupId", version)
);
