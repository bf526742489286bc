-- Tiers, a minimum size, campaign dates and free withdrawal. A tier is {"fromSeats": 10, "priceMinor": "8000"}.

ALTER TABLE products
  ADD COLUMN "minimumSize" integer,
  ADD COLUMN tiers jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN "startsAt" timestamptz(3),
  ADD COLUMN "endsAt" timestamptz(3),
  ADD COLUMN "allowsWithdrawal" boolean NOT NULL DEFAULT false,
  -- The previous release changes the price and the size without looking at these.
  ADD CONSTRAINT minimum_within_size CHECK ("minimumSize" BETWEEN 2 AND "groupSize"),
  ADD CONSTRAINT tiers_within_terms
    CHECK ((tiers -> 0 ->> 'priceMinor')::bigint < "groupPriceMinor" AND (tiers -> -1 ->> 'fromSeats')::int <= "groupSize");

ALTER TABLE purchase_groups
  ADD COLUMN "minimumSize" integer,
  ADD COLUMN tiers jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN "allowsWithdrawal" boolean NOT NULL DEFAULT false,
  ADD COLUMN "hasOptions" boolean NOT NULL DEFAULT false,
  ADD COLUMN revision integer NOT NULL DEFAULT 0;

-- The previous release shows none of these terms, so the defaults describe its quotes too.
ALTER TABLE checkout_sessions
  ADD COLUMN options jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN "quotedMinimumSize" integer,
  ADD COLUMN "quotedTiers" jsonb,
  ADD COLUMN "quotedAllowsWithdrawal" boolean;

ALTER TABLE purchase_members ADD COLUMN options jsonb NOT NULL DEFAULT '[]';
ALTER TABLE seat_withdrawals ADD COLUMN options jsonb NOT NULL DEFAULT '[]';

-- The previous release would open a group without the terms that its product promises, sell a shirt with no size, keep
-- the refund of a tier, fail a group that has its minimum, and leave extras in escrow. Whenever it moves seats or their
-- money it writes the group's row, and it does not raise `revision`.
CREATE FUNCTION refuse_unknown_terms() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  product products;
BEGIN
  SELECT * INTO product FROM products WHERE id = NEW."productId";
  IF NEW."minimumSize" IS NOT NULL OR NEW.tiers <> '[]' OR NEW."hasOptions"
    OR (product."optionGroups" <> '[]' AND NEW."seatsOccupied" > coalesce(OLD."seatsOccupied", 0))
    OR (TG_OP = 'INSERT' AND (product.tiers <> '[]' OR product."allowsWithdrawal"
      OR num_nonnulls(product."minimumSize", product."startsAt", product."endsAt") > 0))
  THEN
    RAISE check_violation USING CONSTRAINT = TG_NAME,
      MESSAGE = 'Seats with options, tiers or other newer terms can be changed only through an upgraded server';
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER opened_on_known_terms BEFORE INSERT ON purchase_groups
  FOR EACH ROW WHEN (NEW.revision = 0) EXECUTE FUNCTION refuse_unknown_terms();
CREATE TRIGGER changed_on_known_terms BEFORE UPDATE OF "seatsOccupied", "closedAt" ON purchase_groups
  FOR EACH ROW WHEN (NEW.revision = OLD.revision) EXECUTE FUNCTION refuse_unknown_terms();
