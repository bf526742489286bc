import type { Actors } from './actors.js';
import { credit } from './purchase.seed.js';

const CUSTOMERS = [
  { username: 'zoe', firstName: 'Zoë', lastName: 'Laurent' },
  { username: 'tomas', firstName: 'Tomás', lastName: 'Ribeiro' },
  { username: 'rex', firstName: 'Rex', lastName: 'Hollis', suspendedFor: 'Sent invitations to hundreds of strangers' },
];

/** People to find, one of them suspended and all free to be erased, and a payout that waits to be settled. */
export async function seedSupport(actors: Actors): Promise<void> {
  const { admin, dev } = actors;
  for (const { suspendedFor: reason, ...names } of CUSTOMERS) {
    const { id } = await admin.run('mutation ($input: UpsertUserInput!) { upsertUser(input: $input) { id } }', {
      input: { ...names, externalId: `demo-${names.username}`, email: `${names.username}@example.com` },
    });
    if (!reason) continue;
    await admin.run(
      'mutation ($id: ID!, $reason: String) { setUserSuspended(userId: $id, isSuspended: true, reason: $reason) { id } }',
      { id, reason },
    );
  }
  await credit(actors, dev, '35');
  await dev.run('mutation { requestPayout(amount: "35", currency: "USD", idempotencyKey: "demo-support") { id } }');
}
