import { describedEnum } from '../common/described-enum.js';

/** Each kind adds its own name. */
export const GroupKind = describedEnum('GroupKind', 'What a group is for. More kinds may come.', {});

/** The events that all kinds have. Each kind adds its own. */
export const GroupEvents = describedEnum('GroupEventType', 'What happened in a group. More values may come.', {
  GROUP_CREATED: 'The group was made. Its creator is its first member.',
  GROUP_UPDATED: 'Its name, settings, code or lock changed.',
  GROUP_COMPLETED: 'It reached its goal.',
  GROUP_FAILED: 'It missed its deadline.',
  GROUP_DELETED: 'It was deleted or cancelled.',
  MEMBER_JOINED: 'Someone joined, was added or came back.',
  MEMBER_UPDATED:
    'The role, status or choices of a member changed, a guest was renamed or merged into them, or the place of a guest was claimed.',
  MEMBER_LEFT: 'A member left.',
  MEMBER_REMOVED: 'A manager removed a member.',
  ORDER_CANCELLED: 'An order of the group was cancelled, and what was left of it refunded.',
  ORDER_FULFILLED: 'The seller fulfilled an order of the group, or its buyer confirmed it first.',
  ORDER_DISPUTED: 'The buyer disputed a held order of the group.',
  ORDER_REFUNDED: 'Part of an order of the group was given back.',
  ORDER_RELEASED: 'The held money of an order of the group went to the seller.',
});

export const GroupStatus = describedEnum('GroupStatus', 'Where a group is in its life.', {
  OPEN: 'It takes members and contributions.',
  INACTIVE: 'Readable, but closed to joins and contributions until reopened.',
  COMPLETED: 'It reached its goal.',
  FAILED: 'It missed its deadline.',
  DELETED: 'It was deleted or cancelled.',
});

export const MemberRole = describedEnum('MemberRole', 'What a member may do in a group.', {
  ADMIN: 'Manages the group.',
  MEMBER: 'Takes part.',
});

export const MemberStatus = describedEnum('MemberStatus', 'How a member stands in a group.', {
  ACTIVE: 'Takes part.',
  INACTIVE: 'Still listed, but without access.',
  LEFT: 'Left by their own choice.',
  REMOVED: 'Was removed by a manager.',
  TRANSFERRED_OUT: 'Moved all their seats to other groups.',
  REFUNDED: 'Got their money back when the group failed or was deleted.',
});
