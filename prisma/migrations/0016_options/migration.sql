-- The options of a product, and the stock of its choices.

ALTER TABLE products
  ADD COLUMN "optionGroups" jsonb NOT NULL DEFAULT '[]',
  ADD COLUMN "choiceStock" jsonb NOT NULL DEFAULT '{}',
  ADD CONSTRAINT choice_holds_within_stock CHECK (NOT "choiceStock" @? '$.* ? (@.held < 0 || @.held > @.onHand)');

CREATE FUNCTION requires_options(product uuid) RETURNS boolean LANGUAGE sql STABLE AS $$
  SELECT "optionGroups" @? '$[*] ? (@.min > 0)' FROM products WHERE id = product
$$;
