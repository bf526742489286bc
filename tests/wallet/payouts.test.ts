import { randomUUID } from 'node:crypto';
import { describe, expect } from 'vitest';
import { readSettings } from '../../src/platform/settings.js';
import { signToken } from '../../src/users/tokens/token-signer.js';
import {
  CreateTeamGroupDocument,
  PayoutListDocument,
  UpdateProductDocument,
  WalletStandingDocument,
} from '../generated/operations.js';
import { type Client, outcome, outcomes, refusal } from '../support/client.js';
import { JWT_SECRET } from '../support/people.js';
import { testWith, type World } from '../support/world.js';
import { customer } from './adjustments.js';
import { createTopUp, history, raceFor, requestPayout, settlePayout } from './payments.js';

const test = testWith({ JWT_PAYMENTS_ROLE: 'cashier' });

const cashier = (world: World) => world.person({ roles: ['cashier'] });

describe('a payout', () => {
  test('leaves the wallet at once, and stays out when it is paid', async ({ world }) => {
    const [person, staff] = [await world.person({ balance: '50' }), await cashier(world)];

    const payout = await requestPayout(person, '19.99');
    expect(payout).toMatchObject({ status: 'PENDING', user: { id: person.id }, amount: { amount: '19.99' } });
    expect(await person.balance()).toBe('30.01');

    expect(await settlePayout(staff, payout, true, 'SEPA 7')).toMatchObject({ status: 'PAID', reference: 'SEPA 7' });
    expect(await settlePayout(staff, payout, true, 'Other')).toMatchObject({ status: 'PAID', reference: 'SEPA 7' });
    expect(await refusal(settlePayout(staff, payout, false))).toMatchObject({ code: 'INVALID_INPUT', field: 'isPaid' });
    expect(await history(person)).toEqual(['CREDIT 50.00', 'DEBIT -19.99 Payout']);
  });

  test('comes back once, however often it is rejected', async ({ world }) => {
    const [person, staff] = [await world.person({ balance: '50' }), await cashier(world)];
    const payout = await requestPayout(person, '20');

    const reject = () => settlePayout(staff, payout, false);
    expect(await raceFor(world, person, () => outcomes([reject(), reject(), reject()]), 3)).toEqual({ OK: 3 });

    expect(await history(person)).toEqual(['CREDIT 50.00', 'DEBIT -20.00 Payout', 'CREDIT 20.00 Payout rejected']);
    expect(await outcome(settlePayout(staff, payout, true))).toBe('INVALID_INPUT');
  });

  test('that is paid and rejected at the same time ends one way', async ({ world }) => {
    const [person, staff] = [await world.person({ balance: '50' }), await cashier(world)];
    const payout = await requestPayout(person, '20');
    const lock = await world.holdLocks('SELECT FROM payouts WHERE id = $1 FOR UPDATE', [payout.id]);

    const both = Promise.all([true, false].map((isPaid) => outcome(settlePayout(staff, payout, isPaid))));
    await expect.poll(() => lock.waiting()).toBe(2);
    await lock.release();

    expect([
      ['OK', 'INVALID_INPUT', '30.00'],
      ['INVALID_INPUT', 'OK', '50.00'],
    ]).toContainEqual([...(await both), await person.balance()]);
  });

  test('cannot take the same money twice, by racing or by a retry', async ({ world }) => {
    const person = await world.person({ balance: '50' });

    const rivals = () => outcomes([1, 2, 3].map(() => requestPayout(person, '30')));
    expect(await raceFor(world, person, rivals, 3)).toEqual({ OK: 1, INSUFFICIENT_FUNDS: 2 });
    const twins = () => Promise.all(['20', '20.00'].map((amount) => requestPayout(person, amount, 'twin')));
    const [first, second] = await raceFor(world, person, twins);

    expect(second).toEqual(first);
    expect(await outcome(requestPayout(person, '1', 'twin'))).toBe('IDEMPOTENCY_CONFLICT');
    expect(await person.balance()).toBe('0.00');
  });

  test('with bad input is refused by name', async ({ world }) => {
    const [person, staff] = [await world.person({ balance: '5' }), await cashier(world)];

    for (const amount of ['0', '-1', '0.001']) {
      expect(await refusal(requestPayout(person, amount))).toMatchObject({ code: 'INVALID_INPUT', field: 'amount' });
    }
    expect(await refusal(requestPayout(person, '1', 'key', 'USX'))).toMatchObject({ field: 'currency' });
    expect(await refusal(requestPayout(person, '5.01'))).toMatchObject({ shortfall: '0.01' });
    for (const id of ['x', randomUUID()]) expect(await outcome(settlePayout(staff, { id }, true))).toBe('NOT_FOUND');
    expect(await person.balance()).toBe('5.00');
  });

  test('is listed for its owner and the payments role, newest first', async ({ world }) => {
    const [ann, bob] = await world.people(2, { balance: '9' });
    const staff = await cashier(world);
    const [first] = [await requestPayout(ann!, '1'), await requestPayout(ann!, '2'), await requestPayout(bob!, '3')];
    await settlePayout(staff, first, true);
    const amounts = async (reader: Client, variables = {}) =>
      (await reader.run(PayoutListDocument, variables)).payouts.nodes.map(({ amount }) => amount.amount);

    const { payouts } = await ann!.run(PayoutListDocument, { first: 1 });

    expect(payouts).toMatchObject({ totalCount: 2, nodes: [{ amount: { amount: '2.00' } }] });
    expect(await amounts(ann!, { after: payouts.pageInfo.endCursor })).toEqual(['1.00']);
    expect(await amounts(ann!, { status: 'PAID' })).toEqual(['1.00']);
    expect(await amounts(staff, { status: 'PENDING', first: 2 })).toEqual(['3.00', '2.00']);
  });

  test('that does not match the ledger is named by the audit', async ({ world }) => {
    const { id } = await requestPayout(await world.person({ balance: '5' }), '5');
    const auditWith = async (change: string, undo: string) => {
      await world.sql(`UPDATE payouts SET ${change}`);
      return world.app.audit().finally(() => world.sql(`UPDATE payouts SET ${undo}`));
    };
    const [rule, otherId] = ['Every payout took its amount from the wallet, unless it was rejected', randomUUID()];

    expect(await auditWith(`status = 'REJECTED' WHERE id = '${id}'`, `status = 'PENDING' WHERE id = '${id}'`)).toEqual([
      { rule, ids: [id] },
    ]);
    expect(await auditWith(`id = '${otherId}' WHERE id = '${id}'`, `id = '${id}' WHERE id = '${otherId}'`)).toEqual([
      { rule, ids: [otherId] },
      { rule: 'Every top-up or payout that the ledger names exists', ids: [id] },
    ]);
  });
});

describe('the payments role', () => {
  test('belongs only to tokens with the name that the setting gives', async ({ world }) => {
    const { credit, person } = await customer(world);
    const staff = await cashier(world);
    const unset = await world.sibling({ JWT_PAYMENTS_ROLE: '' });
    const hopeful = await world.person({ roles: ['PAYMENTS', 'SUPPORT', '', null] });

    expect(await credit('1', { by: staff })).toBe('1.00');
    for (const by of [hopeful, unset.visitor(hopeful), unset.visitor(staff)]) {
      expect(await outcome(credit('1', { by }))).toBe('ACCESS_DENIED');
      expect(await outcome(by.run(WalletStandingDocument, { userId: person.id }))).toBe('ACCESS_DENIED');
    }
  });

  test('cannot take the name of another role, and is signed under its own', async ({ world }) => {
    const request = { sub: 'backend', roles: ['PAYMENTS'], expiresInSeconds: 60 } as const;
    const by = world.client(signToken(world.app.platform.settings, request));

    expect(await (await customer(world)).credit('1', { by })).toBe('1.00');
    expect(() => signToken(readSettings({ JWT_SECRET }), request)).toThrow('needs JWT_PAYMENTS_ROLE');
    expect(() => readSettings({ JWT_PAYMENTS_ROLE: 'SELLER' })).toThrow('must not be the name of another role');
  });

  test('reads who ordered each entry, which the owner cannot and nobody can change', async ({ world }) => {
    const [{ credit, debit, person }, staff, admin] = [
      await customer(world),
      await cashier(world),
      await world.admin(),
    ];
    await credit('10', { by: staff });
    await debit('1');
    await settlePayout(staff, await requestPayout(person, '2'), false);
    const actors = async (reader: Client) =>
      (await reader.run(WalletStandingDocument, { userId: person.id })).wallet.entries.nodes.map(
        ({ actor }) => actor?.id,
      );

    expect(await actors(staff)).toEqual([staff.id, person.id, admin.id, staff.id]);
    expect(await actors(person)).toEqual(Array(4).fill(undefined));
    await expect(world.sql('UPDATE ledger_origins SET "actorId" = NULL')).rejects.toThrow('append-only');
  });
});

describe('the log', () => {
  const uses = (world: World) => world.logs.splice(0).filter(({ msg }) => msg === 'A platform role was used');

  test('says who used a role and on what, without the other arguments', async ({ world }) => {
    const [{ credit, person }, staff, admin] = [await customer(world), await cashier(world), await world.admin()];
    const { id: productId } = await (await world.shop()).product();
    const { id: groupId } = (await person.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
    uses(world);

    await credit('10', { by: staff, note: 'A secret' });
    await admin.run(UpdateProductDocument, { input: { productId, name: 'A secret' } });
    await admin.subscribe(`mutation { deleteGroup(groupId: "${groupId}") { __typename } }`).completed();

    const lines = uses(world);
    expect(lines).toMatchObject([
      { level: 30, userId: staff.id, roles: ['PAYMENTS'], mutation: 'creditWallet', ids: { userId: person.id } },
      { userId: admin.id, roles: ['SYSTEM_ADMIN'], mutation: 'updateProduct', ids: { productId }, resultId: productId },
      { userId: admin.id, roles: ['SYSTEM_ADMIN'], mutation: 'deleteGroup', ids: { groupId } },
    ]);
    expect(JSON.stringify(lines)).not.toContain('secret');
  });

  test('is silent on what needed no role, and on what was refused', async ({ world }) => {
    const [{ debit }, admin, shop] = [await customer(world), await world.admin(), await world.shop()];
    uses(world);

    const { id } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Own' } })).createTeamGroup;
    await admin.run(`mutation { deleteGroup(groupId: "${id}") { __typename } }`);
    await shop.product();
    expect(await outcome(debit('1'))).toBe('INSUFFICIENT_FUNDS');

    expect(uses(world)).toEqual([]);
  });
});

test('without a provider there are no top-ups, and no route for Stripe', async ({ world }) => {
  expect(await outcome(createTopUp(await world.person(), '5'))).toBe('NOT_CONFIGURED');
  expect(await world.anonymous().run('{ topUpProviders }')).toEqual({ topUpProviders: [] });
  expect((await fetch(`${world.origin}/webhooks/stripe`, { method: 'POST' })).status).toBe(404);
});
