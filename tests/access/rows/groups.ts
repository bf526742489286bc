import { ANY_USER, ANYONE, eachKind, groupId, MANAGERS, only, READERS, row, rowsByKind } from '../row.js';

export const groupRows = [
  row('errorCodes', ANYONE),
  row('me', ANY_USER),
  row('upsertUser', only(['payments', 'systemAdmin']), () => 'input: { externalId: "new" }'),
  row('myGroups', ANY_USER),
  ...rowsByKind('group', READERS, ({ id }) => `id: "${id}"`),
  ...rowsByKind(
    'groupByCode',
    eachKind((kind) => only(READERS[kind], 'GROUP_NOT_FOUND')),
    ({ code }) => `code: "${code}"`,
  ),
  ...rowsByKind(
    'groupEvents',
    { ...READERS, PURCHASE: ['creator', 'admin', 'member', 'bystander', 'systemAdmin'] },
    (group) => `${groupId(group)}, afterVersion: 0`,
  ),
  ...rowsByKind(
    'updateGroup',
    {
      ...MANAGERS,
      PURCHASE: ['creator', 'systemAdmin'],
      ORDER: ['creator', 'systemAdmin'],
      CLASS: ['creator', 'ownSchoolAdmin', 'systemAdmin'],
    },
    (group) => `input: { ${groupId(group)}, name: "Renamed" }`,
  ),
  ...rowsByKind('deleteGroup', { ...MANAGERS, PURCHASE: ['systemAdmin'], ORDER: ['creator', 'systemAdmin'] }, groupId),
];
