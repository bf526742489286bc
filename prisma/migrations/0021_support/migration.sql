ALTER TABLE users
  ADD COLUMN "suspendedAt" timestamptz(3),
  ADD COLUMN "suspensionReason" text,
  ADD COLUMN "erasedAt" timestamptz(3),
  ADD COLUMN "tokensAfter" timestamptz(3);

-- The products of a suspended seller are really off sale, so no reader, buyer or earlier release needs to know why.

CREATE TABLE paused_products (
  "productId" uuid PRIMARY KEY REFERENCES products DEFERRABLE INITIALLY DEFERRED
);

-- The seller's row is locked, so that a suspension or an erasure either sees this product or is seen here.
CREATE FUNCTION pause_product() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW."isAvailable" AND (
    SELECT "suspendedAt" IS NOT NULL OR "erasedAt" IS NOT NULL FROM users
    WHERE id = (SELECT "ownerId" FROM shops WHERE id = NEW."shopId") FOR SHARE
  ) THEN
    NEW."isAvailable" := false;
    INSERT INTO paused_products VALUES (NEW.id) ON CONFLICT DO NOTHING;
  ELSE
    DELETE FROM paused_products WHERE "productId" = NEW.id;
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER paused_with_seller BEFORE INSERT OR UPDATE OF "isAvailable" ON products
  FOR EACH ROW EXECUTE FUNCTION pause_product();

-- Searches over all users and all groups.

-- What foldText in src/common/spellings.ts does, for Latin, Greek, Cyrillic and Armenian. It depends on no locale and
-- no extension, and is written with escapes so that a database in any encoding takes it.
CREATE FUNCTION search_key(written text) RETURNS bytea LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  folded text COLLATE "C" := left(written, 200);
BEGIN
  IF octet_length(folded) > length(folded) AND getdatabaseencoding() = 'UTF8' THEN
    folded := regexp_replace(normalize(folded, NFD), '[\u0300-\u036f\u05b0-\u05bd\u05bf\u05c1\u05c2\u064b-\u0655]', '', 'g');
    folded := translate(folded, unistr(
    '\00b5\00d0\00d8\00f0\00f8\0110\0111\0126\0127\0131\013f\0141\0142\014a\0166\0167\017f\018f\0391\0392\0393\0394'
    '\0395\0396\0397\0398\0399\039a\039b\039c\039d\039e\039f\03a0\03a1\03a3\03a4\03a5\03a6\03a7\03a8\03a9\03c2\0402'
    '\0404\0405\0406\0408\0409\040a\040b\040f\0410\0411\0412\0413\0414\0415\0416\0417\0418\041a\041b\041c\041d\041e'
    '\041f\0420\0421\0422\0423\0424\0425\0426\0427\0428\0429\042a\042b\042c\042d\042e\042f\0460\0462\0464\0466\0468'
    '\046a\046c\046e\0470\0472\0474\0478\047a\047c\047e\0480\048a\048c\048e\0490\0491\0492\0494\0496\0498\049a\049c'
    '\049e\04a0\04a2\04a4\04a6\04a8\04aa\04ac\04ae\04b0\04b2\04b4\04b6\04b8\04ba\04bc\04be\04c0\04c3\04c5\04c7\04c9'
    '\04cb\04cd\04d4\04d8\04e0\04e8\04f6\04fa\04fc\04fe\0531\0532\0533\0534\0535\0536\0537\0538\0539\053a\053b\053c'
    '\053d\053e\053f\0540\0541\0542\0543\0544\0545\0546\0547\0548\0549\054a\054b\054c\054d\054e\054f\0550\0551\0552'
    '\0553\0554\0555\0556\2018\2019'
    ), unistr(
    '\03bc\0064\006f\0064\006f\0064\0064\0068\0068\0069\0140\006c\006c\014b\0074\0074\0073\0259\03b1\03b2\03b3\03b4'
    '\03b5\03b6\03b7\03b8\03b9\03ba\03bb\03bc\03bd\03be\03bf\03c0\03c1\03c3\03c4\03c5\03c6\03c7\03c8\03c9\03c3\0452'
    '\0454\0455\0456\0458\0459\045a\045b\045f\0430\0431\0432\0433\0434\0435\0436\0437\0438\043a\043b\043c\043d\043e'
    '\043f\0440\0441\0442\0443\0444\0445\0446\0447\0448\0449\044a\044b\044c\044d\044e\044f\0461\0463\0465\0467\0469'
    '\046b\046d\046f\0471\0473\0475\0479\047b\047d\047f\0481\048b\048d\048f\0433\0433\0493\0495\0497\0499\049b\049d'
    '\049f\04a1\04a3\04a5\04a7\04a9\04ab\04ad\04af\04b1\04b3\04b5\04b7\04b9\04bb\04bd\04bf\04cf\04c4\04c6\04c8\04ca'
    '\04cc\04ce\04d5\04d9\04e1\04e9\04f7\04fb\04fd\04ff\0561\0562\0563\0564\0565\0566\0567\0568\0569\056a\056b\056c'
    '\056d\056e\056f\0570\0571\0572\0573\0574\0575\0576\0577\0578\0579\057a\057b\057c\057d\057e\057f\0580\0581\0582'
    '\0583\0584\0585\0586\0027\0027'
    ));
    folded := regexp_replace(folded, '[\u00c6\u00e6]', 'ae', 'g');
    folded := regexp_replace(folded, '[\u00de\u00fe]', 'th', 'g');
    folded := regexp_replace(folded, '[\u00df\u1e9e]', 'ss', 'g');
    folded := regexp_replace(folded, '[\u0132\u0133]', 'ij', 'g');
    folded := normalize(regexp_replace(folded, '[\u0152\u0153]', 'oe', 'g'), NFC);
  END IF;
  RETURN convert_to(lower(folded), 'UTF8');
END $$;

CREATE FUNCTION trigrams_of(key bytea) RETURNS bytea[] LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
  RETURN ARRAY(SELECT substr(key, start, 3) FROM generate_series(1, length(key) - 2) start);

CREATE INDEX users_by_age ON users (id) WHERE "externalId" IS NOT NULL;
CREATE INDEX users_by_username ON users (search_key(username), id) WHERE "externalId" IS NOT NULL;
CREATE INDEX users_by_name ON users (search_key(coalesce(name, "firstName" || ' ' || "lastName")), id)
  WHERE "externalId" IS NOT NULL;
CREATE INDEX users_by_first_name ON users (search_key("firstName"), id) WHERE "externalId" IS NOT NULL;
CREATE INDEX users_by_last_name ON users (search_key(coalesce("lastName", split_part(name, ' ', -1))), id)
  WHERE "externalId" IS NOT NULL;
CREATE INDEX users_by_email ON users (search_key(email), id) WHERE "externalId" IS NOT NULL;

CREATE INDEX orders_by_state ON orders (status, settlement, id);

CREATE INDEX groups_by_status ON groups (kind, status, id);
-- Every search reads the whole list of pending entries, so it is kept short.
CREATE INDEX groups_by_name ON groups USING gin (trigrams_of(search_key(name))) WITH (gin_pending_list_limit = 256);
