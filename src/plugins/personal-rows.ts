import { join, raw } from '@prisma/client/runtime/client';
import { sql, type Sql } from '../platform/database/sql.js';
import type { Person, PersonalRecords } from './personal-data.js';

/** `name` comes from the code, never from a caller. */
export function quoted(name: string): Sql {
  return raw(`"${name.replaceAll('"', '""')}"`);
}

function namesPerson(columns: readonly string[], { ids }: Person): Sql {
  return sql`(${join(
    columns.map((column) => sql`${quoted(column)} = ANY(${ids}::uuid[])`),
    ' OR ',
  )})`;
}

export function conditionOf(records: PersonalRecords, person: Person): Sql {
  return sql`(${records.where?.(person) ?? namesPerson(records.columns, person)})`;
}

export function isInTheirGroups({ groupIds }: Person): Sql {
  return sql`"groupId" = ANY(${groupIds}::uuid[])`;
}

/** For columns that have no index, in a table that has one on its "groupId". */
export function inTheirGroups(...columns: string[]): Pick<PersonalRecords, 'columns' | 'where'> {
  return { columns, where: (person) => sql`${isInTheirGroups(person)} AND ${namesPerson(columns, person)}` };
}

/** Selects the private groups that the person can read. An export shows no more of a group than a query would. */
export function selectCurrentGroupIds({ userId }: Person): Sql {
  return sql`SELECT "groupId" FROM members WHERE "userId" = ${userId}::uuid AND status = 'ACTIVE' AND kind <> 'PURCHASE'
    AND (SELECT status FROM groups WHERE id = "groupId") <> 'DELETED'`;
}

/** The events that log an edit of `field`, where `column` names the person. They keep the fact and lose the values. */
export function loggedValuesOf(field: string, column: 'actorId' | 'subjectId'): PersonalRecords {
  return {
    table: 'group_events',
    columns: [column],
    where: (person) => sql`${isInTheirGroups(person)} AND ${namesPerson([column], person)}
      AND details -> 'changes' @> jsonb_build_array(jsonb_build_object('field', ${field}::text))`,
    erase: sql`details = jsonb_set(details, '{changes}', (
      SELECT jsonb_agg(CASE change ->> 'field' WHEN ${field} THEN change || '{"from": null, "to": null}' ELSE change END ORDER BY place)
      FROM jsonb_array_elements(details -> 'changes') WITH ORDINALITY logged (change, place)))`,
    notExported: true,
  };
}
