import { randomUUID } from 'node:crypto';
import { ask } from '../nodes/ask.js';
import type { Client } from '../support/client.js';
import type { Person } from '../support/people.js';

/** Sends one mutation, written without its braces. */
export function act(client: Client, call: string, selection = 'id') {
  return ask(client, `mutation { ${call} { ${selection} } }`);
}

export function erase(caller: Client, { id }: { id: string }) {
  return act(caller, `eraseUser(userId: "${id}")`, 'id username name isErased isGuest externalId');
}

export function suspend(admin: Client, { id }: { id: string }, isSuspended = true, reason = 'Fake goods') {
  const call = `setUserSuspended(userId: "${id}", isSuspended: ${isSuspended}, reason: "${reason}")`;
  return act(admin, call, 'isSuspended suspensionReason');
}

export async function createGroup(
  admin: Client,
  kind: 'Team' | 'Class' | 'Expense',
  members: Person[] = [],
  name = 'Crew',
) {
  const input = `{ name: "${name}" ${kind === 'Expense' ? ', currency: "USD"' : ''} }`;
  const group = await act(admin, `create${kind}Group(input: ${input})`, 'id code myMember { id }');
  for (const { id } of members) await act(admin, `addMembers(groupId: "${group.id}", members: [{ userId: "${id}" }])`);
  return group as { id: string; code: string; myMember: { id: string } };
}

export async function placeOf(person: Client, group: { id: string }): Promise<string> {
  return (await ask(person, `{ group(id: "${group.id}") { myMember { id } } }`)).myMember.id;
}

export async function buy(buyer: Client, product: { id: string }, quantity: number, more = '') {
  const input = `{ productId: "${product.id}", quantity: ${quantity} ${more} }`;
  const { group } = await act(
    buyer,
    `buySeats(input: ${input})`,
    'group { id myMember { ... on PurchaseMember { order { id } } } }',
  );
  return { id: group.id as string, orderId: group.myMember.order?.id as string };
}

export function debit(admin: Client, { id }: { id: string }, amount: string) {
  return act(
    admin,
    `debitWallet(input: { userId: "${id}", amount: "${amount}", currency: "USD" }, idempotencyKey: "${randomUUID()}")`,
  );
}

export function deal(groupSize: number) {
  return { groupBuying: { groupPrice: '8', groupSize, timeLimitHours: 24 } };
}
