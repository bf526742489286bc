-- A user without a row has the first preferences.

CREATE TABLE user_preferences (
  "userId" uuid PRIMARY KEY REFERENCES users,
  "joinsByInvitationOnly" boolean NOT NULL DEFAULT false,
  "wantsMail" boolean NOT NULL DEFAULT true
);

-- A class without a row belongs to its creator.

CREATE TABLE class_owners (
  "groupId" uuid PRIMARY KEY REFERENCES groups,
  "userId" uuid NOT NULL REFERENCES users
);
CREATE INDEX class_owners_by_user ON class_owners ("userId");

-- The inbox of invitations.

ALTER TABLE invitations
  ADD COLUMN "inviteeId" uuid REFERENCES users,
  ADD COLUMN "declinedAt" timestamptz(3),
  ADD COLUMN "isMailed" boolean NOT NULL DEFAULT false,
  ADD COLUMN "spareTokenHash" text UNIQUE;
CREATE INDEX invitations_by_invitee ON invitations ("inviteeId", "expiresAt") WHERE "inviteeId" IS NOT NULL;
CREATE INDEX invitations_by_address ON invitations ("inviteeEmail", "expiresAt") WHERE "inviteeEmail" IS NOT NULL;

-- The previous release knows neither column, and would honour the token for anyone. It logs the taker's event first.
CREATE FUNCTION refuse_wrong_taker() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW."declinedAt" IS NOT NULL OR NEW."inviteeId" IS DISTINCT FROM (
    SELECT "actorId" FROM group_events WHERE "groupId" = NEW."groupId" ORDER BY version DESC LIMIT 1
  ) THEN
    RAISE check_violation USING CONSTRAINT = TG_NAME, MESSAGE = 'This invitation was declined, or is for another user';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER taken_by_its_invitee AFTER UPDATE ON invitations
  FOR EACH ROW WHEN (NEW.uses > OLD.uses AND (NEW."declinedAt" IS NOT NULL OR NEW."inviteeId" IS NOT NULL))
  EXECUTE FUNCTION refuse_wrong_taker();

-- Requests to join.

ALTER TABLE groups ADD COLUMN "needsApproval" boolean NOT NULL DEFAULT false;

CREATE TYPE "JoinRequestStatus" AS ENUM ('PENDING', 'APPROVED', 'REJECTED', 'CANCELLED');

CREATE TABLE join_requests (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES groups,
  "groupName" text NOT NULL,
  "userId" uuid NOT NULL REFERENCES users,
  message text,
  status "JoinRequestStatus" NOT NULL,
  "createdAt" timestamptz(3) NOT NULL,
  "decidedAt" timestamptz(3),
  CONSTRAINT decision_is_recorded CHECK ((status IN ('APPROVED', 'REJECTED')) = ("decidedAt" IS NOT NULL))
);
CREATE UNIQUE INDEX one_pending_request_each ON join_requests ("userId", "groupId") WHERE status = 'PENDING';
CREATE INDEX pending_join_requests ON join_requests ("groupId", id) WHERE status = 'PENDING';
CREATE INDEX join_requests_by_user ON join_requests ("userId", id);

-- A request ends when its user gets a place another way, or its group is deleted. Triggers cost those writes no
-- statement, and also see the writes of the previous release.
CREATE FUNCTION cancel_request_of_member() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE join_requests SET status = 'CANCELLED'
  WHERE "userId" = NEW."userId" AND "groupId" = NEW."groupId" AND status = 'PENDING';
  RETURN NULL;
END $$;
CREATE TRIGGER needless_request_cancelled AFTER INSERT OR UPDATE ON members
  FOR EACH ROW WHEN (NEW.kind NOT IN ('PURCHASE', 'ORDER') AND NEW.status IN ('ACTIVE', 'INACTIVE') AND NOT NEW."isGuest")
  EXECUTE FUNCTION cancel_request_of_member();

CREATE FUNCTION cancel_requests_to_group() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE join_requests SET status = 'CANCELLED' WHERE "groupId" = NEW.id AND status = 'PENDING';
  RETURN NULL;
END $$;
CREATE TRIGGER hopeless_requests_cancelled AFTER UPDATE ON groups
  FOR EACH ROW WHEN (NEW.status = 'DELETED' AND OLD.status <> 'DELETED') EXECUTE FUNCTION cancel_requests_to_group();

-- The previous release would let in whoever has the code. What it writes for that differs from accepting an invitation
-- only in the invitation's row, which comes last, so this waits for the commit. Servers that know the rule say so.
CREATE FUNCTION refuse_unapproved_join() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('muster.knows_approval', true) IS DISTINCT FROM 'on' AND EXISTS (
    SELECT FROM group_events event
    WHERE "groupId" = NEW.id AND version > OLD.version AND type = 'MEMBER_JOINED'
      AND "actorId" = (SELECT "userId" FROM members WHERE id = event."subjectId")
      AND NOT EXISTS (SELECT FROM invitations WHERE "groupId" = NEW.id AND "acceptedAt" = event."occurredAt")
  ) THEN
    RAISE check_violation USING CONSTRAINT = TG_NAME, MESSAGE = 'The code of this group only lets people ask to join';
  END IF;
  RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER joins_are_approved AFTER UPDATE ON groups DEFERRABLE INITIALLY DEFERRED
  FOR EACH ROW WHEN (OLD."needsApproval" AND NEW."memberCount" > OLD."memberCount")
  EXECUTE FUNCTION refuse_unapproved_join();
