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
