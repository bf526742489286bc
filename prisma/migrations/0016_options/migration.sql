-- The options of a product, and the stock of its choices.

ALTER TABLE products
  ADD COLUMN "optionGroups" jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN "choiceStock" jsonb NOT NULL DEFAULT '{}',
  ADD CONSTRAINT choice_holds_within_stock CHECK (NOT "choiceStock" @? '$.* ? (@.held < 0 || @.held > @.onHand)');

CREATE FUNCTION requires_options(product uuid) RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT "optionGroups" @? '$[*] ? (@.min > 0)' FROM products WHERE id = product
$$;

-- The options of a cart's items.

ALTER TABLE cart_items
  ADD COLUMN options jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN "timesPriced" integer NOT NULL DEFAULT 0;

-- The previous release knows no options. It would add an item without those that it must have, drop the extras from
-- an item whose quantity it raises, and order an item without its choices.
CREATE FUNCTION refuse_unknown_options() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE check_violation USING CONSTRAINT = TG_NAME, MESSAGE = 'Only an upgraded server can sell a product with options';
END $$;

CREATE TRIGGER item_has_required_options BEFORE INSERT ON cart_items
  FOR EACH ROW WHEN (NEW."timesPriced" = 0 AND requires_options(NEW."productId"))
  EXECUTE FUNCTION refuse_unknown_options();

CREATE TRIGGER item_priced_with_options BEFORE UPDATE ON cart_items
  FOR EACH ROW WHEN (
    NEW.quantity > OLD.quantity AND NEW."timesPriced" = OLD."timesPriced"
    AND (OLD.options <> '[]' OR requires_options(NEW."productId")))
  EXECUTE FUNCTION refuse_unknown_options();

-- This runs at the end of the statement that places a cart, which writes its lines and holds the locks of its products.
CREATE FUNCTION refuse_cart_without_options() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT count(*) FROM order_lines WHERE "orderId" = NEW."orderId" AND options <> '[]') <> (
    SELECT count(*) FROM cart_items
    WHERE "groupId" = NEW."groupId" AND "removedAt" IS NULL AND (options <> '[]' OR requires_options("productId"))
  ) THEN
    RAISE check_violation USING CONSTRAINT = TG_NAME, MESSAGE = 'Only an upgraded server can place a cart with options';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER cart_placed_with_options AFTER UPDATE ON carts
  FOR EACH ROW WHEN (OLD."orderId" IS NULL AND NEW."orderId" IS NOT NULL) EXECUTE FUNCTION refuse_cart_without_options();

-- Carts that place themselves.

ALTER TABLE carts
  ADD COLUMN schedule jsonb,
  ADD COLUMN "placingFailure" text;
CREATE INDEX carts_by_placing_time ON carts ("closesAt") WHERE schedule IS NOT NULL AND "closesAt" IS NOT NULL;
