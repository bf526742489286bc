-- The name of the product when its group opened.

ALTER TABLE purchase_groups ADD COLUMN "productName" text;

-- A group that was never renamed is still called "code-product", cut to 100 characters. Of any other, the nearest
-- record is its orders, or else the product.
UPDATE purchase_groups p SET "productName" = CASE
  WHEN NOT starts_with(g.name, g.code || '-')
    OR EXISTS (SELECT FROM group_events WHERE "groupId" = g.id AND type = 'GROUP_UPDATED')
    THEN coalesce((
      SELECT line."productName" FROM orders JOIN order_lines line ON line."orderId" = orders.id
      WHERE orders."groupId" = g.id LIMIT 1
    ), product.name)
  WHEN g.name = rtrim(left(g.code || '-' || product.name, 100)) THEN product.name
  ELSE substr(g.name, length(g.code) + 2)
END
FROM groups g, products product WHERE g.id = p."groupId" AND product.id = p."productId";

ALTER TABLE purchase_groups ALTER COLUMN "productName" SET NOT NULL;

-- The previous release writes no name. It holds the product's lock, so this is the name that it saw.
CREATE FUNCTION copy_product_name() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT name INTO NEW."productName" FROM products WHERE id = NEW."productId";
  RETURN NEW;
END $$;
CREATE TRIGGER product_name_copied BEFORE INSERT ON purchase_groups
  FOR EACH ROW WHEN (NEW."productName" IS NULL) EXECUTE FUNCTION copy_product_name();

-- It also names its orders after the product as it is now, in the statement that fills the group.
CREATE FUNCTION name_orders_as_opened() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW."productName" <> (SELECT name FROM products WHERE id = NEW."productId") THEN
    UPDATE order_lines SET "productName" = NEW."productName"
    WHERE "orderId" IN (SELECT id FROM orders WHERE "groupId" = NEW."groupId") AND "productName" <> NEW."productName";
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER orders_named_as_opened AFTER UPDATE ON purchase_groups
  FOR EACH ROW WHEN (NEW."seatsOccupied" = NEW."totalSeats" AND OLD."closedAt" IS NULL)
  EXECUTE FUNCTION name_orders_as_opened();

-- The terms that were quoted for a new group.

ALTER TABLE checkout_sessions
  ADD COLUMN "quotedSize" integer,
  ADD COLUMN "quotedHours" double precision,
  ADD COLUMN "quotedMaxPerCustomer" integer;

-- Nothing recorded earlier terms, so a pending session is held to those of this moment.
UPDATE checkout_sessions SET ("quotedSize", "quotedHours", "quotedMaxPerCustomer") = (
  SELECT "groupSize", "timeLimitHours", "maxPerCustomer" FROM products WHERE id = "productId"
) WHERE status = 'PENDING_PAYMENT' AND "groupId" IS NULL;

-- For the quotes of the previous release.
CREATE FUNCTION copy_quoted_terms() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT "groupSize", "timeLimitHours", "maxPerCustomer"
  INTO NEW."quotedSize", NEW."quotedHours", NEW."quotedMaxPerCustomer" FROM products WHERE id = NEW."productId";
  RETURN NEW;
END $$;
CREATE TRIGGER quoted_terms_copied BEFORE INSERT ON checkout_sessions
  FOR EACH ROW WHEN (NEW."groupId" IS NULL AND NEW."quotedSize" IS NULL) EXECUTE FUNCTION copy_quoted_terms();

-- Withdrawals.

CREATE TABLE seat_withdrawals (
  "transactionId" uuid PRIMARY KEY,
  "memberId" uuid NOT NULL REFERENCES members,
  quantity integer NOT NULL CHECK (quantity > 0),
  "withdrawnAt" timestamptz(3) NOT NULL
);

-- The previous release would sell or transfer seats to someone who has left without making them active again, and they
-- would get neither an order nor a refund. This runs at the end of the statement, which writes the member too.
CREATE FUNCTION refuse_seats_of_absent_member() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT status FROM members WHERE id = NEW."memberId") = 'LEFT' THEN
    RAISE check_violation USING CONSTRAINT = TG_NAME,
      MESSAGE = 'A member who withdrew can take seats again only through an upgraded server';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER no_seats_after_leaving AFTER UPDATE ON purchase_members
  FOR EACH ROW WHEN (OLD.quantity = 0 AND NEW.quantity > 0) EXECUTE FUNCTION refuse_seats_of_absent_member();
