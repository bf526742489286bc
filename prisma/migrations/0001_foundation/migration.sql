CREATE TYPE "AccountKind" AS ENUM ('WALLET', 'ESCROW');
CREATE TYPE "LedgerEntryType" AS ENUM ('CREDIT', 'DEBIT', 'PAYMENT', 'REFUND', 'SALE', 'TRANSFER');
CREATE TYPE "OrderType" AS ENUM ('DELIVERY', 'PICKUP');
CREATE TYPE "OrderStatus" AS ENUM ('PAID', 'FULFILLED', 'CANCELLED');
CREATE TYPE "PaymentMethod" AS ENUM ('WALLET', 'CASH');
CREATE TYPE "GroupStatus" AS ENUM ('OPEN', 'INACTIVE', 'COMPLETED', 'FAILED', 'DELETED');
CREATE TYPE "MemberRole" AS ENUM ('ADMIN', 'MEMBER');
CREATE TYPE "MemberStatus" AS ENUM ('ACTIVE', 'INACTIVE', 'LEFT', 'REMOVED', 'TRANSFERRED_OUT', 'REFUNDED');

CREATE TABLE users (
  id uuid PRIMARY KEY,
  "externalId" text UNIQUE,
  username text NOT NULL,
  name text,
  "firstName" text,
  "lastName" text,
  "avatarUrl" text,
  email text,
  "emailVerified" boolean NOT NULL,
  "schoolId" text,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX users_by_verified_email ON users (email) WHERE "emailVerified";

CREATE TABLE user_edits (
  id boolean PRIMARY KEY CHECK (id),
  count bigint NOT NULL
);
INSERT INTO user_edits VALUES (true, 0);
CREATE FUNCTION count_user_edit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE user_edits SET count = count + 1;
  RETURN NULL;
END $$;
CREATE TRIGGER counted AFTER UPDATE ON users FOR EACH STATEMENT EXECUTE FUNCTION count_user_edit();

CREATE TABLE idempotency_keys (
  scope text COLLATE "C" NOT NULL,
  operation text COLLATE "C" NOT NULL,
  key text COLLATE "C" NOT NULL,
  "inputHash" text NOT NULL,
  "resultId" text NOT NULL,
  "createdAt" timestamptz(3) NOT NULL,
  PRIMARY KEY (key, scope, operation)
);
CREATE INDEX idempotency_keys_by_age ON idempotency_keys ("createdAt") WHERE scope <> 'everyone';

CREATE TABLE shops (
  id uuid PRIMARY KEY,
  "ownerId" uuid NOT NULL REFERENCES users,
  name text NOT NULL,
  "logoUrl" text,
  currency text NOT NULL,
  "deliveryFeeMinor" bigint NOT NULL CHECK ("deliveryFeeMinor" >= 0),
  "maxDiscountMinor" bigint NOT NULL CHECK ("maxDiscountMinor" >= 0)
);

CREATE TABLE products (
  id uuid PRIMARY KEY,
  "shopId" uuid NOT NULL REFERENCES shops,
  name text NOT NULL,
  "imageUrl" text,
  currency text NOT NULL,
  "priceMinor" bigint NOT NULL CHECK ("priceMinor" >= 0),
  "isAvailable" boolean NOT NULL,
  "stockOnHand" integer,
  "stockHeld" integer NOT NULL,
  "groupPriceMinor" bigint,
  "groupSize" integer CHECK ("groupSize" >= 2),
  "timeLimitHours" double precision,
  "maxPerCustomer" integer,
  CONSTRAINT holds_within_stock CHECK ("stockHeld" BETWEEN 0 AND coalesce("stockOnHand", 0)),
  CONSTRAINT group_price_within_price CHECK ("groupPriceMinor" BETWEEN 1 AND "priceMinor"),
  CONSTRAINT whole_group_terms CHECK (num_nulls("groupPriceMinor", "groupSize", "timeLimitHours") IN (0, 3))
);
CREATE INDEX products_by_shop ON products ("shopId", id);

CREATE TABLE groups (
  id uuid PRIMARY KEY,
  kind text NOT NULL,
  name text NOT NULL,
  description text,
  "imageUrl" text,
  code text COLLATE "C" CONSTRAINT groups_code_key UNIQUE,
  status "GroupStatus" NOT NULL,
  version integer NOT NULL,
  "schoolId" text,
  "maxMembers" integer,
  "memberCount" integer NOT NULL CHECK ("memberCount" >= 0),
  "lastPosition" integer NOT NULL,
  "createdById" uuid NOT NULL REFERENCES users,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL,
  "deletedAt" timestamptz(3),
  "deletedById" uuid REFERENCES users,
  "deletionReason" text,
  CONSTRAINT members_within_cap CHECK ("memberCount" <= "maxMembers"),
  CONSTRAINT deletion_is_recorded CHECK ((status = 'DELETED') = ("deletedAt" IS NOT NULL))
) WITH (fillfactor = 85);
CREATE INDEX groups_by_school ON groups (kind, "schoolId", id);

CREATE TABLE members (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES groups,
  kind text NOT NULL,
  "userId" uuid NOT NULL REFERENCES users,
  role "MemberRole" NOT NULL,
  status "MemberStatus" NOT NULL,
  position integer NOT NULL,
  "isGuest" boolean NOT NULL,
  "suppliedEmail" text,
  "accessEndedVersion" integer,
  "joinedAt" timestamptz(3) NOT NULL,
  -- Checked at the end of the statement, so that one statement can pass a place on and record who left it.
  CONSTRAINT one_place_each UNIQUE ("userId", "groupId") DEFERRABLE INITIALLY IMMEDIATE
);
CREATE INDEX members_in_joining_order ON members ("groupId", position);
CREATE INDEX guests_by_email ON members ("suppliedEmail") WHERE "isGuest";

CREATE TABLE group_events (
  "groupId" uuid NOT NULL REFERENCES groups,
  version integer NOT NULL,
  id uuid NOT NULL,
  type text NOT NULL,
  "actorId" uuid,
  "subjectId" uuid,
  "occurredAt" timestamptz(3) NOT NULL,
  PRIMARY KEY ("groupId", version)
);

CREATE TABLE invitations (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES groups,
  "groupVersion" integer NOT NULL,
  "inviterId" uuid NOT NULL REFERENCES users,
  "tokenHash" text NOT NULL UNIQUE,
  "inviteeEmail" text,
  "guestMemberId" uuid REFERENCES members,
  role "MemberRole" NOT NULL,
  "maxUses" integer NOT NULL,
  uses integer NOT NULL,
  "expiresAt" timestamptz(3) NOT NULL,
  "acceptedAt" timestamptz(3),
  "revokedAt" timestamptz(3),
  "createdAt" timestamptz(3) NOT NULL,
  CONSTRAINT uses_within_limit CHECK (uses BETWEEN 0 AND "maxUses")
);
CREATE INDEX invitations_by_group ON invitations ("groupId", id);

CREATE TABLE accounts (
  "ownerId" uuid NOT NULL,
  currency text COLLATE "C" NOT NULL,
  kind "AccountKind" NOT NULL,
  "balanceMinor" bigint NOT NULL CONSTRAINT no_negative_balance CHECK ("balanceMinor" >= 0),
  PRIMARY KEY ("ownerId", currency)
) WITH (fillfactor = 70);

CREATE TABLE ledger_entries (
  id bigserial PRIMARY KEY,
  "transactionId" uuid NOT NULL,
  "ownerId" uuid,
  currency text COLLATE "C" NOT NULL,
  type "LedgerEntryType" NOT NULL,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" <> 0),
  "groupId" uuid,
  note text,
  "createdAt" timestamptz(3) NOT NULL
);
CREATE INDEX ledger_entries_by_account ON ledger_entries ("ownerId", currency, id);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_entries
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TABLE addresses (
  id uuid PRIMARY KEY,
  "userId" uuid NOT NULL REFERENCES users,
  line1 text NOT NULL,
  line2 text,
  city text NOT NULL,
  "postalCode" text,
  country text NOT NULL,
  "isActive" boolean NOT NULL
);
CREATE INDEX addresses_by_user ON addresses ("userId", id);

CREATE TABLE orders (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES groups,
  "userId" uuid NOT NULL REFERENCES users,
  "shopId" uuid NOT NULL REFERENCES shops,
  type "OrderType" NOT NULL,
  status "OrderStatus" NOT NULL,
  "paymentMethod" "PaymentMethod" NOT NULL,
  "addressId" uuid REFERENCES addresses,
  "isSharedWithGroup" boolean NOT NULL,
  currency text NOT NULL,
  "subtotalMinor" bigint NOT NULL,
  "deliveryFeeMinor" bigint NOT NULL,
  "discountMinor" bigint NOT NULL,
  "totalMinor" bigint NOT NULL CHECK ("totalMinor" >= 0),
  "createdAt" timestamptz(3) NOT NULL,
  "cancelledAt" timestamptz(3),
  "cancelReason" text,
  CONSTRAINT one_order_each UNIQUE ("groupId", "userId"),
  CONSTRAINT total_adds_up CHECK ("totalMinor" = "subtotalMinor" + "deliveryFeeMinor" - "discountMinor")
);
CREATE INDEX orders_by_user ON orders ("userId", id);
CREATE INDEX orders_by_shop ON orders ("shopId", id);

CREATE TABLE order_lines (
  id uuid PRIMARY KEY,
  "orderId" uuid NOT NULL REFERENCES orders,
  "productId" uuid NOT NULL REFERENCES products,
  "productName" text NOT NULL,
  currency text NOT NULL,
  "unitPriceMinor" bigint NOT NULL,
  quantity integer NOT NULL CHECK (quantity > 0),
  "orderedById" uuid NOT NULL REFERENCES users,
  note text
);
CREATE INDEX order_lines_by_order ON order_lines ("orderId");

CREATE TABLE order_payments (
  "orderId" uuid NOT NULL REFERENCES orders,
  "userId" uuid NOT NULL REFERENCES users,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" > 0),
  PRIMARY KEY ("orderId", "userId")
);
