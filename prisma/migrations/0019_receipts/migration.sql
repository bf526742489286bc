-- Comments.

CREATE TABLE expense_comments (
  id uuid PRIMARY KEY,
  "expenseId" uuid NOT NULL REFERENCES expenses,
  "authorId" uuid NOT NULL REFERENCES users,
  text text NOT NULL,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX comments_by_expense ON expense_comments ("expenseId", id);
CREATE INDEX comments_by_author ON expense_comments ("authorId");

-- Attachments.

CREATE TABLE expense_attachments (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES expense_groups,
  "expenseId" uuid NOT NULL REFERENCES expenses,
  "fileName" text NOT NULL,
  "contentType" text NOT NULL,
  bytes integer NOT NULL CHECK (bytes > 0),
  "linkKey" text NOT NULL,
  "isInBucket" boolean NOT NULL,
  "createdById" uuid NOT NULL REFERENCES users
);
CREATE INDEX attachments_by_expense ON expense_attachments ("expenseId", id);
CREATE INDEX attachments_by_group ON expense_attachments ("groupId");
CREATE INDEX attachments_by_author ON expense_attachments ("createdById");

CREATE TABLE attachment_contents (
  id uuid PRIMARY KEY REFERENCES expense_attachments ON DELETE CASCADE,
  content bytea NOT NULL
);
-- Every type of file that is taken is compressed already.
ALTER TABLE attachment_contents ALTER COLUMN content SET STORAGE EXTERNAL;

CREATE TABLE loose_objects (
  id uuid PRIMARY KEY,
  "removeAt" timestamptz(3) NOT NULL,
  "isUploading" boolean NOT NULL
);
CREATE INDEX loose_objects_by_time ON loose_objects ("removeAt");

CREATE FUNCTION let_go_of_object() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO loose_objects VALUES (OLD.id, 'epoch', false);
  RETURN NULL;
END $$;
CREATE TRIGGER object_let_go AFTER DELETE ON expense_attachments
  FOR EACH ROW WHEN (OLD."isInBucket") EXECUTE FUNCTION let_go_of_object();

-- These two are triggers, so that they also hold for what the previous release deletes.
CREATE FUNCTION delete_attachments_of_expense() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM expense_attachments WHERE "expenseId" = NEW.id;
  RETURN NULL;
END $$;
CREATE TRIGGER attachments_deleted AFTER UPDATE OF "deletedAt" ON expenses
  FOR EACH ROW WHEN (NEW."deletedAt" IS NOT NULL) EXECUTE FUNCTION delete_attachments_of_expense();

CREATE FUNCTION delete_attachments_of_group() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM expense_attachments WHERE "groupId" = NEW.id;
  RETURN NULL;
END $$;
CREATE TRIGGER attachments_deleted AFTER UPDATE OF "deletedAt" ON groups
  FOR EACH ROW WHEN (NEW."deletedAt" IS NOT NULL) EXECUTE FUNCTION delete_attachments_of_group();

-- Payments from a wallet. The check keeps the previous release from deleting one, which would not bring the money back.

ALTER TABLE expense_payments ADD COLUMN "transactionId" uuid,
  ADD CONSTRAINT wallet_payments_stay CHECK ("transactionId" IS NULL OR "deletedAt" IS NULL);
CREATE UNIQUE INDEX one_payment_for_a_transfer ON expense_payments ("transactionId") WHERE "transactionId" IS NOT NULL;
