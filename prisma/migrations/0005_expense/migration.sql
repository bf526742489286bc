CREATE TYPE "SplitMode" AS ENUM ('EQUAL', 'EXACT', 'PERCENT', 'SHARES');
CREATE TYPE "Recurrence" AS ENUM ('WEEKLY', 'MONTHLY', 'YEARLY');

CREATE TABLE expense_groups (
  id uuid PRIMARY KEY REFERENCES groups,
  currency text NOT NULL
);

CREATE TABLE expense_series (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES expense_groups,
  repeat "Recurrence" NOT NULL,
  "anchorDate" date NOT NULL,
  "anchorOccurrence" integer NOT NULL,
  "lastOccurrence" integer NOT NULL,
  "nextDate" date,
  CONSTRAINT anchor_has_occurred CHECK ("anchorOccurrence" BETWEEN 0 AND "lastOccurrence")
);
CREATE INDEX running_series_by_group ON expense_series ("groupId") WHERE "nextDate" IS NOT NULL;
CREATE INDEX running_series_by_date ON expense_series ("nextDate") WHERE "nextDate" IS NOT NULL;

CREATE TABLE expenses (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES expense_groups,
  description text NOT NULL,
  "searchText" text NOT NULL,
  category text,
  date date NOT NULL,
  currency text COLLATE "C" NOT NULL,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" <> 0),
  "splitMode" "SplitMode" NOT NULL,
  "paidBy" jsonb NOT NULL CHECK (jsonb_array_length("paidBy") > 0),
  "owedBy" jsonb NOT NULL CHECK (jsonb_array_length("owedBy") > 0),
  "seriesId" uuid REFERENCES expense_series,
  occurrence integer,
  "orderId" uuid REFERENCES orders,
  "importKey" text,
  "createdById" uuid NOT NULL REFERENCES users,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL,
  "deletedAt" timestamptz(3),
  CONSTRAINT occurrences_are_numbered CHECK (("seriesId" IS NULL) = (occurrence IS NULL))
);
CREATE INDEX expenses_by_date ON expenses ("groupId", date, id);
CREATE UNIQUE INDEX each_occurrence_once ON expenses ("seriesId", occurrence) WHERE "seriesId" IS NOT NULL;
CREATE UNIQUE INDEX one_expense_for_an_order ON expenses ("orderId") WHERE "orderId" IS NOT NULL;

CREATE TABLE expense_payments (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES expense_groups,
  "fromMemberId" uuid NOT NULL REFERENCES members,
  "toMemberId" uuid NOT NULL REFERENCES members,
  date date NOT NULL,
  currency text COLLATE "C" NOT NULL,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" > 0),
  "importKey" text,
  "createdById" uuid NOT NULL REFERENCES users,
  "createdAt" timestamptz(3) NOT NULL,
  "deletedAt" timestamptz(3),
  CONSTRAINT paid_to_another CHECK ("fromMemberId" <> "toMemberId")
);
CREATE INDEX expense_payments_by_date ON expense_payments ("groupId", date, id);

CREATE TABLE expense_balances (
  "memberId" uuid NOT NULL REFERENCES members,
  currency text COLLATE "C" NOT NULL,
  "groupId" uuid NOT NULL REFERENCES expense_groups,
  "balanceMinor" bigint NOT NULL,
  "oddUnits" integer NOT NULL,
  PRIMARY KEY ("memberId", currency)
) WITH (fillfactor = 70);
CREATE INDEX expense_balances_by_group ON expense_balances ("groupId");

CREATE TABLE expense_totals (
  "groupId" uuid NOT NULL REFERENCES expense_groups,
  currency text COLLATE "C" NOT NULL,
  "spentMinor" bigint NOT NULL,
  "expenseCount" integer NOT NULL CHECK ("expenseCount" >= 0),
  "keptPlan" jsonb,
  PRIMARY KEY ("groupId", currency)
) WITH (fillfactor = 70);

CREATE TABLE expense_imported_names (
  "groupId" uuid NOT NULL REFERENCES expense_groups,
  name text COLLATE "C" NOT NULL,
  "memberId" uuid NOT NULL REFERENCES members,
  PRIMARY KEY ("groupId", name)
);
