import type { GroupPageQuery } from '../generated/operations.js';

/** A group of any kind, as its page reads it. `__typename` narrows it to one kind. */
export type PageGroup = NonNullable<GroupPageQuery['group']>;

export type PageMember = PageGroup['members']['nodes'][number];
