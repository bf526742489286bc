ALTER TYPE "LedgerEntryType" ADD VALUE 'SENT';
ALTER TYPE "LedgerEntryType" ADD VALUE 'RECEIVED';

CREATE TABLE ledger_origins (
  "transactionId" uuid PRIMARY KEY,
  "actorId" uuid REFERENCES users,
  "sourceId" uuid
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_origins
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TYPE "PayoutStatus" AS ENUM ('PENDING', 'PAID', 'REJECTED');
CREATE TABLE payouts (
  id uuid PRIMARY KEY,
  "userId" uuid NOT NULL REFERENCES users,
  currency text COLLATE "C" NOT NULL,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" > 0),
  status "PayoutStatus" NOT NULL,
  reference text,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX payouts_by_user ON payouts ("userId", id);
CREATE INDEX payouts_by_status ON payouts (status, id);

CREATE TYPE "TopUpStatus" AS ENUM ('PENDING', 'PAID', 'FAILED');
CREATE TABLE top_ups (
  id uuid PRIMARY KEY,
  "userId" uuid NOT NULL REFERENCES users,
  provider text NOT NULL,
  currency text COLLATE "C" NOT NULL,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" > 0),
  status "TopUpStatus" NOT NULL,
  "isStarted" boolean NOT NULL,
  "paymentUrl" text,
  "checkoutSessionId" uuid REFERENCES checkout_sessions ON DELETE SET NULL,
  "reversedMinor" bigint NOT NULL,
  "shortfallMinor" bigint NOT NULL,
  "dueAt" timestamptz(3),
  "createdAt" timestamptz(3) NOT NULL,
  CONSTRAINT reversed_within_amount
    CHECK (0 <= "shortfallMinor" AND "shortfallMinor" <= "reversedMinor" AND "reversedMinor" <= "amountMinor")
);
CREATE INDEX top_ups_by_user ON top_ups ("userId", id);
CREATE INDEX top_ups_owing ON top_ups ("userId", currency) WHERE "shortfallMinor" > 0;
CREATE INDEX top_ups_due ON top_ups ("dueAt") WHERE "dueAt" IS NOT NULL;
CREATE INDEX top_ups_by_checkout ON top_ups ("checkoutSessionId") WHERE "checkoutSessionId" IS NOT NULL;

CREATE TABLE provider_payments (
  provider text NOT NULL,
  id text NOT NULL,
  "topUpId" uuid NOT NULL REFERENCES top_ups,
  currency text COLLATE "C" NOT NULL,
  "amountMinor" bigint NOT NULL,
  "isCredited" boolean NOT NULL,
  PRIMARY KEY (provider, id)
);
CREATE UNIQUE INDEX one_credit_for_each_top_up ON provider_payments ("topUpId") WHERE "isCredited";

CREATE TABLE provider_reversals (
  provider text NOT NULL,
  "paymentId" text NOT NULL,
  id text NOT NULL,
  currency text COLLATE "C" NOT NULL,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" >= 0),
  "isUndone" boolean NOT NULL,
  PRIMARY KEY (provider, "paymentId", id)
);
