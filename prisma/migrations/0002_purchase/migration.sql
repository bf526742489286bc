CREATE TYPE "UnfilledChoice" AS ENUM ('REFUND', 'MOVE');
CREATE TYPE "CheckoutStatus" AS ENUM ('PENDING_PAYMENT', 'PAYMENT_COMPLETED', 'CANCELLED');

CREATE TABLE purchase_groups (
  "groupId" uuid PRIMARY KEY REFERENCES groups,
  "productId" uuid NOT NULL REFERENCES products,
  "shopId" uuid NOT NULL REFERENCES shops,
  currency text NOT NULL,
  "regularPriceMinor" bigint NOT NULL,
  "groupPriceMinor" bigint NOT NULL CHECK ("groupPriceMinor" > 0),
  "totalSeats" integer NOT NULL,
  "maxPerCustomer" integer,
  "durationHours" double precision NOT NULL,
  "expiresAt" timestamptz(3) NOT NULL,
  "seatsOccupied" integer NOT NULL,
  "participantCount" integer NOT NULL,
  "closedAt" timestamptz(3),
  "openName" text COLLATE "C" CONSTRAINT one_open_group_per_name UNIQUE,
  CONSTRAINT seats_within_size CHECK ("seatsOccupied" BETWEEN 0 AND "totalSeats"),
  CONSTRAINT named_while_open CHECK (("openName" IS NULL) = ("closedAt" IS NOT NULL))
);
CREATE INDEX purchase_groups_available ON purchase_groups ("productId", ("totalSeats" - "seatsOccupied"), "groupId")
  WHERE "closedAt" IS NULL;
CREATE INDEX purchase_groups_by_deadline ON purchase_groups ("expiresAt") WHERE "closedAt" IS NULL;
CREATE INDEX purchase_groups_closed ON purchase_groups ("productId", "closedAt") WHERE "closedAt" IS NOT NULL;

CREATE TABLE checkout_sessions (
  id uuid PRIMARY KEY,
  "userId" uuid NOT NULL REFERENCES users,
  "productId" uuid NOT NULL REFERENCES products,
  "groupId" uuid REFERENCES groups,
  "memberId" uuid REFERENCES members,
  status "CheckoutStatus" NOT NULL,
  quantity integer NOT NULL CHECK (quantity > 0),
  currency text NOT NULL,
  "unitPriceMinor" bigint NOT NULL,
  "addressId" uuid REFERENCES addresses,
  "ifUnfilled" "UnfilledChoice",
  "expiresAt" timestamptz(3) NOT NULL,
  "paidAt" timestamptz(3),
  "transactionId" uuid,
  CONSTRAINT payment_is_recorded
    CHECK (num_nonnulls("memberId", "paidAt", "transactionId") = CASE status WHEN 'PAYMENT_COMPLETED' THEN 3 ELSE 0 END)
);
CREATE INDEX checkout_sessions_by_member ON checkout_sessions ("memberId");

CREATE TABLE purchase_members (
  "memberId" uuid PRIMARY KEY REFERENCES members,
  quantity integer NOT NULL CHECK (quantity >= 0),
  "totalPaidMinor" bigint NOT NULL,
  "purchaseCount" integer NOT NULL,
  "hasTransferred" boolean NOT NULL,
  "checkoutSessionId" uuid NOT NULL REFERENCES checkout_sessions,
  "addressId" uuid REFERENCES addresses,
  "ifUnfilled" "UnfilledChoice" NOT NULL
) WITH (fillfactor = 85);

CREATE TABLE seat_transfers (
  id uuid PRIMARY KEY,
  "fromGroupId" uuid NOT NULL REFERENCES groups,
  "fromMemberId" uuid NOT NULL REFERENCES members,
  "toGroupId" uuid NOT NULL REFERENCES groups,
  "toMemberId" uuid NOT NULL REFERENCES members,
  quantity integer NOT NULL CHECK (quantity > 0),
  reason text NOT NULL,
  "transferredAt" timestamptz(3) NOT NULL
);
CREATE INDEX seat_transfers_by_source ON seat_transfers ("fromMemberId");
CREATE INDEX seat_transfers_by_target ON seat_transfers ("toMemberId");
