import { only, row } from '../row.js';

const STAFF = only(['systemAdmin']);

export const supportRows = [
  row('user', STAFF, ({ cast }) => `id: "${cast.member.id}"`),
  row('users', STAFF),
  row('groups', STAFF, ({ cast }) => `userId: "${cast.member.id}"`),
  {
    ...row('exportUserData', only(['member', 'systemAdmin']), ({ cast }) => `userId: "${cast.member.id}"`),
    forSupport: 'ACCESS_DENIED',
  },
  row('eraseUser', only(['systemAdmin']), ({ newcomerId }) => `userId: "${newcomerId}"`),
  row(
    'eraseUser',
    { ...only([]), member: 'ACCOUNT_IN_USE', systemAdmin: 'ACCOUNT_IN_USE' },
    ({ cast }) => `userId: "${cast.member.id}"`,
  ),
  row('orders', STAFF, ({ shopId }) => `shopId: "${shopId}"`),
  row('setUserSuspended', only(['systemAdmin']), ({ subjectId }) => `userId: "${subjectId}", isSuspended: true`),
];
