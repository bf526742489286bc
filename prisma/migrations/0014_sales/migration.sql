ALTER TYPE "LedgerEntryType" ADD VALUE 'COMMISSION';
CREATE TYPE "Settlement" AS ENUM ('HELD', 'DISPUTED', 'RELEASED', 'REFUNDED');

ALTER TABLE shops
  ADD COLUMN "acceptsCash" boolean NOT NULL DEFAULT true,
  ADD COLUMN "minimumOrderMinor" bigint NOT NULL DEFAULT 0 CHECK ("minimumOrderMinor" >= 0),
  ADD COLUMN "commissionPpm" integer CHECK ("commissionPpm" BETWEEN 0 AND 1000000),
  ADD COLUMN "holdHours" double precision CHECK ("holdHours" > 0),
  ADD CONSTRAINT whole_sale_terms CHECK ("holdHours" IS NULL OR "commissionPpm" IS NOT NULL);

ALTER TABLE order_lines ADD COLUMN options jsonb;

ALTER TABLE order_payments
  ADD COLUMN "refundedMinor" bigint NOT NULL DEFAULT 0,
  ADD CONSTRAINT refunds_within_payment CHECK ("refundedMinor" BETWEEN 0 AND "amountMinor");

ALTER TABLE orders
  ADD COLUMN "tipMinor" bigint NOT NULL DEFAULT 0 CHECK ("tipMinor" >= 0),
  ADD COLUMN settlement "Settlement" NOT NULL DEFAULT 'RELEASED',
  ADD COLUMN "holdHours" double precision,
  ADD COLUMN "settlesAt" timestamptz(3),
  ADD COLUMN "settlesAs" "Settlement",
  ADD COLUMN "refundedMinor" bigint NOT NULL DEFAULT 0,
  ADD COLUMN "firstCommissionMinor" bigint NOT NULL DEFAULT 0,
  ADD COLUMN "commissionMinor" bigint NOT NULL DEFAULT 0,
  ADD COLUMN "disputeReason" text;

UPDATE orders SET settlement = 'REFUNDED', "refundedMinor" = "totalMinor" WHERE status = 'CANCELLED';
UPDATE order_payments SET "refundedMinor" = "amountMinor"
WHERE "orderId" IN (SELECT id FROM orders WHERE status = 'CANCELLED');

ALTER TABLE orders
  -- From here on, an order without a settlement comes from the previous release.
  ALTER COLUMN settlement DROP DEFAULT,
  DROP CONSTRAINT total_adds_up,
  ADD CONSTRAINT total_adds_up CHECK ("totalMinor" = "subtotalMinor" + "deliveryFeeMinor" + "tipMinor" - "discountMinor"),
  ADD CONSTRAINT refunds_within_total CHECK ("refundedMinor" BETWEEN 0 AND "totalMinor"),
  ADD CONSTRAINT commission_within_remainder CHECK ("commissionMinor" BETWEEN 0 AND "totalMinor" - "refundedMinor"),
  -- The previous release would fulfil a held order without giving its buyer the time to object.
  ADD CONSTRAINT timer_fits_hold CHECK (
    ("settlesAt" IS NOT NULL) = (settlement = 'HELD') AND "settlesAs" IS NOT DISTINCT FROM CASE
      WHEN settlement <> 'HELD' THEN NULL WHEN status = 'FULFILLED' THEN 'RELEASED' ELSE 'REFUNDED'
    END::"Settlement"
  );

CREATE INDEX orders_by_settling_time ON orders ("settlesAt", id) WHERE "settlesAt" IS NOT NULL;
CREATE INDEX orders_by_shop_and_time ON orders ("shopId", "createdAt");
CREATE INDEX orders_by_shop_and_settlement ON orders ("shopId", settlement, id);
CREATE INDEX disputed_orders ON orders (id) WHERE settlement = 'DISPUTED';
CREATE INDEX earned_commission ON orders (currency) INCLUDE ("commissionMinor")
  WHERE settlement = 'RELEASED' AND "commissionMinor" > 0;
CREATE INDEX purchase_groups_by_shop ON purchase_groups ("shopId", "groupId");

-- The previous release pays the seller in full and at once, takes cash everywhere, and knows no minimum.
CREATE FUNCTION admit_plain_order() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (
    SELECT CASE NEW."paymentMethod" WHEN 'CASH' THEN NOT "acceptsCash" ELSE "commissionPpm" > 0 OR "holdHours" IS NOT NULL END
      OR NEW."isSharedWithGroup" AND NEW."subtotalMinor" < "minimumOrderMinor"
    FROM shops WHERE id = NEW."shopId"
  ) THEN
    RAISE check_violation USING CONSTRAINT = TG_NAME,
      MESSAGE = 'The terms of this shop let it sell only through an upgraded server';
  END IF;
  NEW.settlement := 'RELEASED';
  RETURN NEW;
END $$;
CREATE TRIGGER only_plain_orders_made BEFORE INSERT ON orders
  FOR EACH ROW WHEN (NEW.settlement IS NULL) EXECUTE FUNCTION admit_plain_order();

-- When it cancels, it takes the whole total from the seller's wallet, and returns the stock of products only.
CREATE FUNCTION admit_plain_cancellation() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF OLD.settlement <> 'RELEASED' OR OLD."refundedMinor" > 0 OR OLD."commissionMinor" > 0
    OR OLD.status = 'PAID' AND EXISTS (SELECT FROM order_lines WHERE "orderId" = OLD.id AND options IS NOT NULL)
  THEN
    RAISE check_violation USING CONSTRAINT = TG_NAME,
      MESSAGE = 'This order can be cancelled only through an upgraded server';
  END IF;
  UPDATE order_payments SET "refundedMinor" = "amountMinor" WHERE "orderId" = OLD.id;
  NEW.settlement := 'REFUNDED';
  NEW."refundedMinor" := NEW."totalMinor";
  RETURN NEW;
END $$;
CREATE TRIGGER only_plain_orders_cancelled BEFORE UPDATE ON orders
  FOR EACH ROW WHEN (NEW.status = 'CANCELLED' AND NEW.settlement <> 'REFUNDED')
  EXECUTE FUNCTION admit_plain_cancellation();
