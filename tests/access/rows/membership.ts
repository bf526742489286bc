import { all, ANY_USER, eachKind, groupId, MANAGERS, members, only, row, rowsByKind } from '../row.js';

const WITH_MEMBERSHIP = ['EXPENSE', 'CLASS', 'TEAM'] as const;
const CLASS_UPDATERS = only(['creator', 'ownSchoolAdmin', 'systemAdmin']);
const NEWCOMERS = { ...ANY_USER, ...members('ALREADY_MEMBER') };
const NEWCOMERS_NOT_SHUT_OUT = { ...NEWCOMERS, ...all(['inactive', 'removed'], 'ACCESS_DENIED') };
const LEAVERS = { ...only([]), ...members('OK'), systemAdmin: 'MEMBER_NOT_FOUND' };
/** The member who is named is no guest, and only managers get far enough to learn that. */
const GUEST_CORRECTORS = { ...only([]), ...all(MANAGERS.EXPENSE, 'MEMBER_NOT_FOUND') };

export const membershipRows = [
  row('createTeamGroup', ANY_USER, () => 'input: { name: "New" }'),
  row(
    'createClassGroup',
    only(['creator', 'teacher', 'ownSchoolAdmin', 'otherSchoolAdmin', 'systemAdmin']),
    () => 'input: { name: "New" }',
  ),
  row('schoolClasses', only(['ownSchoolAdmin', 'otherSchoolAdmin', 'systemAdmin'])),
  ...rowsByKind('setClassActive', { CLASS: CLASS_UPDATERS }, (group) => `${groupId(group)}, isActive: false`),
  ...rowsByKind(
    'setMaxMembers',
    { CLASS: CLASS_UPDATERS, TEAM: MANAGERS.TEAM, EXPENSE: MANAGERS.EXPENSE },
    (group) => `${groupId(group)}, maxMembers: 50`,
  ),
  ...rowsByKind(
    'importRoster',
    { CLASS: MANAGERS.CLASS },
    (group) => `input: { ${groupId(group)}, file: { text: "Name\\nGus" } }`,
  ),

  ...rowsByKind(
    'addMembers',
    MANAGERS,
    (group, { newcomerId }) => `${groupId(group)}, members: [{ userId: "${newcomerId}" }]`,
  ),
  ...rowsByKind(
    'addGuest',
    { EXPENSE: MANAGERS.EXPENSE, CLASS: MANAGERS.CLASS },
    (group) => `input: { ${groupId(group)}, name: "Gus" }`,
  ),
  row('renameGuest', GUEST_CORRECTORS, ({ borrower }) => `memberId: "${borrower}", name: "Gus"`),
  row(
    'mergeGuest',
    GUEST_CORRECTORS,
    ({ borrower, lender }) => `guestMemberId: "${borrower}", intoMemberId: "${lender}"`,
  ),
  ...rowsByKind(
    'updateMember',
    MANAGERS,
    (group, { subjectId }) => `input: { ${groupId(group)}, userId: "${subjectId}", role: ADMIN }`,
  ),
  ...rowsByKind('removeMember', MANAGERS, (group, { subjectId }) => `${groupId(group)}, userId: "${subjectId}"`),
  ...rowsByKind(
    'leaveGroup',
    {
      EXPENSE: LEAVERS,
      TEAM: LEAVERS,
      CLASS: { ...LEAVERS, creator: 'CANNOT_REMOVE_CREATOR', ownSchoolAdmin: 'MEMBER_NOT_FOUND' },
    },
    groupId,
  ),

  ...rowsByKind('rotateJoinCode', MANAGERS, groupId),
  ...rowsByKind('disableJoinCode', MANAGERS, groupId),
  ...rowsByKind(
    'previewGroup',
    eachKind(() => ANY_USER),
    ({ code }) => `codeOrToken: "${code}"`,
  ),
  ...rowsByKind(
    'joinGroup',
    { ORDER: NEWCOMERS, EXPENSE: NEWCOMERS_NOT_SHUT_OUT, CLASS: NEWCOMERS_NOT_SHUT_OUT, TEAM: NEWCOMERS_NOT_SHUT_OUT },
    ({ code }) => `code: "${code}"`,
  ),

  ...rowsByKind('invitations', MANAGERS, groupId),
  ...rowsByKind('createInvitation', MANAGERS, (group) => `input: { ${groupId(group)} }`),
  ...rowsByKind('revokeInvitation', MANAGERS, ({ invitation }) => `invitationId: "${invitation!.id}"`, WITH_MEMBERSHIP),
  ...rowsByKind(
    'acceptInvitation',
    eachKind(() => NEWCOMERS_NOT_SHUT_OUT),
    ({ invitation }) => `token: "${invitation!.token}"`,
    WITH_MEMBERSHIP,
  ),
];
