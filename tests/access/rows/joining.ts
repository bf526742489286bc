import { all, ANY_USER, groupId, MANAGERS, members, only, row, rowsByKind } from '../row.js';

const ASKERS = { ...ANY_USER, ...members('ALREADY_MEMBER'), ...all(['inactive', 'removed'], 'ACCESS_DENIED') };

export const joiningRows = [
  row('myInvitations', ANY_USER),
  row('myJoinRequests', ANY_USER),
  row('myPreferences', ANY_USER),
  row('updateMyPreferences', ANY_USER, () => 'wantsMail: false'),
  row(
    'answerInvitation',
    only(['teacher'], 'INVALID_INVITATION'),
    ({ door }) => `invitationId: "${door.invitationId}", accept: true`,
  ),
  ...rowsByKind('setJoinApproval', MANAGERS, (group) => `${groupId(group)}, needsApproval: true`),
  row('requestToJoin', ASKERS, ({ door }) => `code: "${door.code}"`),
  row('cancelJoinRequest', only(['teacher'], 'NOT_FOUND'), ({ door }) => `requestId: "${door.requestId}"`),
  row('decideJoinRequest', only(MANAGERS.TEAM), ({ door }) => `requestId: "${door.requestId}", approve: true`),
  ...rowsByKind(
    'handOverClass',
    { CLASS: ['creator', 'ownSchoolAdmin', 'systemAdmin'] },
    (group, { cast }) => `${groupId(group)}, userId: "${cast.creator.id}"`,
  ),
];
