-- A row holds no address and no words: they are looked up when it is sent.
CREATE TABLE mail_queue (
  id uuid PRIMARY KEY,
  topic text NOT NULL,
  "groupId" uuid NOT NULL,
  "subjectId" uuid,
  "userId" uuid REFERENCES users,
  "amountMinor" bigint,
  "sealedToken" text,
  turn integer NOT NULL DEFAULT 0,
  attempts integer NOT NULL DEFAULT 0,
  "dueAt" timestamptz(3) NOT NULL,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX mail_queue_in_turn ON mail_queue (turn, "dueAt");
CREATE INDEX mail_queue_by_user ON mail_queue ("userId") WHERE "userId" IS NOT NULL;

CREATE INDEX mailed_invitations ON invitations ("inviterId", "createdAt") WHERE "isMailed";
