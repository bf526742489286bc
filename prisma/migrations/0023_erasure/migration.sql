CREATE TABLE erased_subjects (
  hash text COLLATE "C" PRIMARY KEY,
  "tokensAfter" timestamptz(3) NOT NULL
);

-- Paid sessions are found through their member. A purchase in one step never writes to this.
CREATE INDEX unpaid_checkouts ON checkout_sessions ("userId") WHERE "memberId" IS NULL;
CREATE INDEX removed_cart_items ON cart_items ("userId") WHERE "removedAt" IS NOT NULL;
CREATE INDEX seat_withdrawals_of_member ON seat_withdrawals ("memberId");

-- A guest's row keeps their name after their place has passed to a user, so it must go when that user is erased.

CREATE TABLE former_guests (
  "memberId" uuid NOT NULL REFERENCES members,
  "userId" uuid NOT NULL REFERENCES users,
  PRIMARY KEY ("memberId", "userId")
);

CREATE FUNCTION note_former_guest() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO former_guests VALUES (OLD.id, OLD."userId") ON CONFLICT DO NOTHING;
  RETURN NULL;
END $$;
CREATE TRIGGER former_guest_noted AFTER UPDATE ON members
  FOR EACH ROW WHEN (OLD."isGuest" AND NEW."userId" <> OLD."userId") EXECUTE FUNCTION note_former_guest();

-- Nothing recorded whose place the earlier ones had, and nothing shows them.
UPDATE users SET name = NULL, "firstName" = NULL, "lastName" = NULL
WHERE "externalId" IS NULL AND "erasedAt" IS NULL AND NOT EXISTS (SELECT FROM members WHERE "userId" = users.id);

-- An erased user gains no money, place or address. Erasing locks their row, so either it sees this write, or this
-- waits and sees the erasure. The argument names the column that refers to the user.
CREATE FUNCTION refuse_erased_user() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT "erasedAt" FROM users WHERE id = (to_jsonb(NEW) ->> TG_ARGV[0])::uuid FOR KEY SHARE) IS NOT NULL THEN
    RAISE EXCEPTION 'This user has been erased' USING ERRCODE = 'MU001';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER not_opened_for_erased AFTER INSERT ON accounts
  FOR EACH ROW WHEN (NEW.kind = 'WALLET' AND NEW."balanceMinor" > 0) EXECUTE FUNCTION refuse_erased_user('ownerId');
-- Money that is there already stands in the way of erasing.
CREATE TRIGGER not_filled_for_erased AFTER UPDATE ON accounts
  FOR EACH ROW WHEN (NEW.kind = 'WALLET' AND OLD."balanceMinor" = 0 AND NEW."balanceMinor" > 0)
  EXECUTE FUNCTION refuse_erased_user('ownerId');

-- Seats need money, so a purchase is spared this.
CREATE TRIGGER not_given_to_erased AFTER INSERT OR UPDATE ON members
  FOR EACH ROW WHEN (NEW.kind <> 'PURCHASE' AND NEW.status IN ('ACTIVE', 'INACTIVE') AND NOT NEW."isGuest")
  EXECUTE FUNCTION refuse_erased_user('userId');

CREATE TRIGGER not_for_erased AFTER INSERT ON addresses FOR EACH ROW EXECUTE FUNCTION refuse_erased_user('userId');
CREATE TRIGGER not_for_erased AFTER INSERT ON join_requests FOR EACH ROW EXECUTE FUNCTION refuse_erased_user('userId');
CREATE TRIGGER not_for_erased AFTER INSERT ON top_ups FOR EACH ROW EXECUTE FUNCTION refuse_erased_user('userId');
