-- Triggers keep both tables, so that what the previous release writes counts too.

-- The events of many groups in one order of time.

CREATE INDEX group_events_by_time ON group_events ("groupId", "occurredAt", version);

-- How far each user has read each group. It has no foreign keys, which every first purchase would have to check.

CREATE TABLE read_marks (
  "userId" uuid NOT NULL,
  "groupId" uuid NOT NULL,
  version integer NOT NULL,
  PRIMARY KEY ("userId", "groupId")
);

-- Whoever gains a place has read up to the event that says so, or else to the end of the change. The events of a change
-- share its instant, and are in place because this runs at the end of the statement. No two sets are joined: a plan
-- that was made for one member must also do for a roster.
CREATE FUNCTION mark_arrivals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  member_ids uuid[];
BEGIN
  IF TG_OP = 'INSERT' THEN
    member_ids := ARRAY(SELECT id FROM written WHERE status = 'ACTIVE' AND NOT "isGuest");
  ELSE
    member_ids := ARRAY(SELECT id FROM (
      SELECT id, "userId" FROM written WHERE status = 'ACTIVE' AND NOT "isGuest"
      EXCEPT SELECT id, "userId" FROM replaced WHERE status = 'ACTIVE'
    ) changed);
  END IF;
  IF member_ids = '{}' THEN
    RETURN NULL;
  END IF;

  WITH arrivals AS MATERIALIZED (
    SELECT m.* FROM unnest(member_ids) arrived (id),
    LATERAL (SELECT id, "userId", "groupId" FROM members WHERE id = arrived.id LIMIT 1) m
  ), changes AS MATERIALIZED (
    SELECT g.id, g.version, (
      SELECT jsonb_object_agg("subjectId", version) FROM (
        SELECT "subjectId", min(version) AS version FROM group_events
        WHERE "groupId" = g.id AND "occurredAt" = g."updatedAt" AND "subjectId" IS NOT NULL GROUP BY "subjectId"
      ) firsts
    ) AS first_versions, places.ids, places.user_ids
    FROM (
      SELECT "groupId", array_agg(id) AS ids, array_agg("userId") AS user_ids FROM arrivals GROUP BY "groupId"
    ) places, LATERAL (SELECT * FROM groups WHERE id = places."groupId" LIMIT 1) g
  )
  INSERT INTO read_marks
  SELECT place.user_id, changes.id, coalesce((first_versions ->> place.id::text)::int, changes.version)
  FROM changes, unnest(ids, user_ids) place (id, user_id)
  ON CONFLICT ("userId", "groupId") DO UPDATE SET version = greatest(read_marks.version, excluded.version);
  RETURN NULL;
END $$;
CREATE TRIGGER newcomers_marked AFTER INSERT ON members REFERENCING NEW TABLE AS written
  FOR EACH STATEMENT EXECUTE FUNCTION mark_arrivals();
CREATE TRIGGER comebacks_marked AFTER UPDATE ON members REFERENCING NEW TABLE AS written OLD TABLE AS replaced
  FOR EACH STATEMENT EXECUTE FUNCTION mark_arrivals();

-- Nothing from before the upgrade is unread. The triggers came first, and hold back new members until the commit.
INSERT INTO read_marks
SELECT m."userId", m."groupId", g.version FROM members m JOIN groups g ON g.id = m."groupId"
WHERE m.status IN ('ACTIVE', 'REFUNDED') AND NOT m."isGuest";

-- One row that tells whether any of a shop's orders has changed. A statement raises it once, however many it writes.

CREATE TABLE shop_order_edits (
  "shopId" uuid PRIMARY KEY REFERENCES shops,
  count bigint NOT NULL
);

CREATE FUNCTION count_order_edit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO shop_order_edits SELECT DISTINCT "shopId", 1 FROM written ORDER BY "shopId"
  ON CONFLICT ("shopId") DO UPDATE SET count = shop_order_edits.count + 1;
  RETURN NULL;
END $$;
CREATE TRIGGER new_orders_counted AFTER INSERT ON orders REFERENCING NEW TABLE AS written
  FOR EACH STATEMENT EXECUTE FUNCTION count_order_edit();
CREATE TRIGGER changed_orders_counted AFTER UPDATE ON orders REFERENCING NEW TABLE AS written
  FOR EACH STATEMENT EXECUTE FUNCTION count_order_edit();
