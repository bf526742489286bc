import { only, row } from '../row.js';

const STAFF = only(['systemAdmin']);

export const supportRows = [
  row('user', STAFF, ({ cast }) => `id: "${cast.member.id}"`),
  row('users', STAFF),
  row('groups', STAFF, ({ cast }) => `userId: "${cast.member.id}"`),
  row('setUserSuspended', only(['systemAdmin']), ({ subjectId }) => `userId: "${subjectId}", isSuspended: true`),
];
