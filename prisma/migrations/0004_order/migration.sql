CREATE TYPE "OrderBilling" AS ENUM ('HOST_PAYS', 'EACH_PAYS');

CREATE TABLE carts (
  "groupId" uuid PRIMARY KEY REFERENCES groups,
  "shopId" uuid NOT NULL REFERENCES shops,
  currency text NOT NULL,
  billing "OrderBilling" NOT NULL,
  "openingFeeMinor" bigint NOT NULL CHECK ("openingFeeMinor" >= 0),
  "spendingLimitMinor" bigint CHECK ("spendingLimitMinor" > 0),
  "closesAt" timestamptz(3),
  "isLocked" boolean NOT NULL,
  "orderId" uuid UNIQUE REFERENCES orders,
  CONSTRAINT placed_cart_is_locked CHECK ("orderId" IS NULL OR "isLocked")
);
CREATE INDEX carts_by_closing_time ON carts ("closesAt") WHERE "closesAt" IS NOT NULL AND NOT "isLocked";

CREATE TABLE cart_items (
  id uuid PRIMARY KEY,
  "groupId" uuid NOT NULL REFERENCES carts,
  "userId" uuid NOT NULL REFERENCES users,
  "productId" uuid NOT NULL REFERENCES products,
  "productName" text NOT NULL,
  currency text NOT NULL,
  "unitPriceMinor" bigint NOT NULL CHECK ("unitPriceMinor" >= 0),
  quantity integer NOT NULL CHECK (quantity > 0),
  note text,
  "createdAt" timestamptz(3) NOT NULL,
  "updatedAt" timestamptz(3) NOT NULL,
  "removedAt" timestamptz(3)
);
CREATE INDEX cart_items_by_cart ON cart_items ("groupId", id) WHERE "removedAt" IS NULL;
CREATE INDEX cart_items_by_member ON cart_items ("userId", "groupId") WHERE "removedAt" IS NULL;

CREATE TABLE cart_shares (
  "groupId" uuid NOT NULL REFERENCES carts,
  "userId" uuid NOT NULL REFERENCES users,
  "amountMinor" bigint NOT NULL CHECK ("amountMinor" > 0),
  PRIMARY KEY ("groupId", "userId")
);
