import { ANY_USER, groupId, READERS, row, rowsByKind } from '../row.js';

export const personRows = [
  row('myActivity', ANY_USER),
  row('myUnreadGroupCount', ANY_USER),
  row('myUpdates', ANY_USER),
  ...rowsByKind('markGroupRead', READERS, groupId),
];
