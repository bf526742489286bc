import { expect } from 'vitest';
import {
  CreateTeamGroupDocument,
  MyOrdersDocument,
  PersonMarkReadDocument,
  PersonUnreadDocument,
  PersonUnreadGroupsDocument,
  PersonUpdatesDocument,
  UpdateGroupDocument,
} from '../generated/operations.js';
import type { Client } from '../support/client.js';

export async function unreadIn(reader: Client, id: string) {
  return (await reader.run(PersonUnreadDocument, { id })).group!.unreadCount;
}

export async function unreadGroups(reader: Client) {
  return (await reader.run(PersonUnreadGroupsDocument)).myUnreadGroupCount;
}

export async function markRead(reader: Client, groupId: string, version?: number) {
  return (await reader.run(PersonMarkReadDocument, { groupId, version })).markGroupRead;
}

export async function openTeam(admin: Client, name: string) {
  return (await admin.run(CreateTeamGroupDocument, { input: { name } })).createTeamGroup.id;
}

export function rename(admin: Client, groupId: string, name: string) {
  return admin.run(UpdateGroupDocument, { input: { groupId, name } });
}

export async function orderIdOf(buyer: Client) {
  return (await buyer.run(MyOrdersDocument)).myOrders.nodes[0]!.id;
}

/** A `myUpdates` that is listening. */
export async function listen(person: Client) {
  const feed = person.subscribe(PersonUpdatesDocument);
  const first = (await feed.received(1))[0]!.myUpdates;
  const updates = () => feed.values.slice(1).map(({ myUpdates }) => myUpdates);
  return {
    first,
    updates,
    stop: () => feed.stop(),
    /** Waits for an update like each of these, and then forgets all so far. */
    async hears(...expected: object[]) {
      const like = expect.arrayContaining(expected.map((update) => expect.objectContaining(update)));
      await expect.poll(() => feed.error ?? updates(), { interval: 10, timeout: 10_000 }).toEqual(like);
      return feed.values.splice(1).map(({ myUpdates }) => myUpdates);
    },
  };
}
