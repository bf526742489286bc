ALTER TABLE expenses
  ADD COLUMN conversion jsonb,
  ADD COLUMN "lineItems" jsonb,
  ADD COLUMN "writeId" uuid;

-- Version 0.1.0 knows neither conversions nor items, and its writes are those that bring no new "writeId". They get
-- the outcome that the same request has on a new server.

CREATE FUNCTION follow_old_expense_edit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (NEW."amountMinor", NEW.currency) <> (OLD."amountMinor", OLD.currency) THEN
    NEW.conversion := NULL;
  END IF;
  IF (NEW."owedBy", NEW."splitMode", NEW.currency) <> (OLD."owedBy", OLD."splitMode", OLD.currency) THEN
    NEW."lineItems" := NULL;
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER old_edits_followed BEFORE UPDATE ON expenses FOR EACH ROW
  WHEN (NEW."writeId" = OLD."writeId" AND (OLD.conversion IS NOT NULL OR OLD."lineItems" IS NOT NULL))
  EXECUTE FUNCTION follow_old_expense_edit();

-- It copies the booked figures of the newest occurrence that is not deleted, so that one's conversion and items fit.
CREATE FUNCTION complete_old_occurrence() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT conversion, "lineItems", "writeId" INTO NEW.conversion, NEW."lineItems", NEW."writeId"
  FROM expenses WHERE "seriesId" = NEW."seriesId" AND "deletedAt" IS NULL ORDER BY occurrence DESC LIMIT 1;
  RETURN NEW;
END $$;

CREATE TRIGGER old_occurrences_completed BEFORE INSERT ON expenses FOR EACH ROW
  WHEN (NEW."writeId" IS NULL AND NEW.occurrence > 0)
  EXECUTE FUNCTION complete_old_occurrence();

CREATE TABLE exchange_rates (
  day date NOT NULL,
  currency text COLLATE "C" NOT NULL,
  rate numeric NOT NULL CHECK (rate > 0),
  "publishedOn" date NOT NULL,
  PRIMARY KEY (day, currency)
);
