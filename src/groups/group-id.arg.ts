import 'reflect-metadata';
import { Arg, ID } from 'type-graphql';

/** The `groupId` argument of an operation. */
export function GroupId(): ReturnType<typeof Arg> {
  return Arg('groupId', () => ID, { description: 'The id of the group.' });
}
