import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { afterAll, expect, onTestFinished } from 'vitest';
import type { Plugin } from '../../../src/index.js';
import { readSettings } from '../../../src/platform/settings.js';
import {
  AcceptInvitationDocument,
  DeleteGroupDocument,
  JoiningAskDocument,
  JoiningDecideDocument,
  JoiningPreferDocument,
  JoiningSetApprovalDocument,
  MembershipPreviewDocument,
  MembershipRevokeDocument,
} from '../../generated/operations.js';
import { Club, newAddress, newTeam } from '../../groups/membership/club.js';
import { Cart } from '../../kinds/order/carts.js';
import { HOUR, market, withdraw } from '../../kinds/purchase/market.js';
import { hasOpenssl, privateCertificate } from '../../support/certificate.js';
import { createDatabase } from '../../support/database.js';
import { SmtpStandIn } from '../../support/smtp.js';
import { TestClock, testWith, World } from '../../support/world.js';
import { SmtpSender } from '../../../src/integrations/mail/smtp-sender.js';

const smtp = await SmtpStandIn.start();
afterAll(() => smtp.close());

const rewording: Plugin = {
  name: 'rewording',
  wordMail({ groupName }, { text }) {
    if (groupName === 'Silent') return null;
    if (groupName === 'Signed') return { subject: 'Komm mit', text: `${text}\n\nTom & Tina` };
    return undefined;
  },
};

const JOIN_URL = 'https://app.example/join?from=mail&code={code}';
const test = testWith({ ...smtp.settings, JOIN_URL }, [rewording]);

async function reader(world: World, claims = {}) {
  const email = newAddress();
  return Object.assign(await world.person({ email, email_verified: true, balance: '1000000', ...claims }), { email });
}

const queueOf = (world: World) => world.sql('SELECT * FROM mail_queue');
const drained = (world: World) => expect.poll(() => queueOf(world)).toEqual([]);
const failures = (world: World) => world.logs.filter(({ msg }) => msg === 'A mail was not sent');

test('an invitation is mailed with its link, and what users wrote stays text', async ({ world }) => {
  const name = '<b>A & B</b>\r\nBcc: x@example.com =?UTF-8?B?SGk=?=';
  const [team, email] = [await newTeam(world, { name }), `a,${newAddress()}`];
  const inviter = await team.member({ role: 'ADMIN' }, { name: 'Zoë <script>' });

  const { token } = await team.invite({ email }, inviter);

  const [mail] = await smtp.received(email.replace(/.*(?=@)/, '"$&"'));
  expect(mail).toMatchObject({
    to: [expect.any(String)],
    from: '"Muster" <muster@example.com>',
    subject: 'Zoë <script> invites you to “<b>A & B</b> Bcc: x@example.com =?UTF-8?B?SGk=?=”',
  });
  expect(mail!.headerNames).not.toContain('bcc');
  expect(mail!.text).toContain(`\n\nhttps://app.example/join?from=mail&code=${token}\n\n`);
  expect(mail!.html).toContain(`<a href="https://app.example/join?from=mail&#38;code=${token}">`);
  expect(mail!.html).toContain('Zoë &#60;script&#62; has invited you to join “&#60;b&#62;A &#38; B&#60;/b&#62; Bcc');
  await drained(world);
});

test('a plugin changes the wording, or holds a mail back', async ({ world }) => {
  const email = newAddress();
  for (const name of ['Silent', 'Signed']) await (await newTeam(world, { name })).invite({ email });

  await drained(world);

  expect(smtp.to(email)).toMatchObject([
    { subject: 'Komm mit', html: expect.stringContaining('<p>Tom &#38; Tina</p>') },
  ]);
});

test('an approval is mailed to a verified address that wants mail, and a rejection to nobody', async ({ world }) => {
  const team = await newTeam(world);
  const code = await team.newCode();
  await team.admin.run(JoiningSetApprovalDocument, { groupId: team.groupId });
  const people = await Promise.all([{}, {}, { email_verified: false }, {}].map((claims) => reader(world, claims)));
  await people[1]!.run(JoiningPreferDocument, { wantsMail: false });

  for (const person of people) {
    const requestId = (await person.run(JoiningAskDocument, { code })).requestToJoin.id;
    await team.admin.run(JoiningDecideDocument, { requestId, approve: person !== people[3] });
  }

  await drained(world);
  expect(people.map(({ email }) => smtp.to(email).map(({ text }) => text))).toEqual([
    ['Your request to join “Crew” was approved.'],
    [],
    [],
    [],
  ]);
});

test('each buyer is told their own amount when a group succeeds, fails or is deleted', async ({ world }) => {
  const { open, buy } = await market(world, { allowsWithdrawal: true });
  const [ann, bob, cat] = [await reader(world), await reader(world), await reader(world)];
  await buy(bob, await open(3, ann), 7);
  await drained(world);
  const failing = await open(4, ann);
  await withdraw(ann, failing, 3);
  await buy(bob, failing, 1);
  await withdraw(bob, failing, 1);
  await (await world.admin()).run(DeleteGroupDocument, { groupId: await open(2, cat) });
  // A jump of the clock would end the claim on a mail that is on its way, and it would be sent again.
  await drained(world);
  await world.pass(25 * HOUR);

  await drained(world);
  const told = ({ email }: typeof ann) =>
    smtp.to(email).map(({ subject, text }) => [subject, /[\d.]+ USD/.exec(text)![0]]);
  expect([told(ann), told(bob), told(cat)]).toEqual([
    [
      ['Your group buy of “Headphones” succeeded', '240000.00 USD'],
      ['Your group buy of “Headphones” was refunded', '80000.00 USD'],
    ],
    [['Your group buy of “Headphones” succeeded', '560000.00 USD']],
    [['Your group buy of “Headphones” was refunded', '160000.00 USD']],
  ]);
});

test('those who paid for an order hear of its fulfilment and its refunds', async ({ world }) => {
  const [shop, host, payer, onlooker] = [
    await world.shop(),
    await reader(world),
    await reader(world),
    await reader(world),
  ];
  const cart = await Cart.open(host, shop, { name: 'Lunch', billing: 'EACH_PAYS' });
  for (const person of [payer, onlooker]) await cart.join(person);
  await cart.add(payer, await shop.product(), 2);
  const { id } = await cart.place();

  for (const call of [
    `fulfillOrder(orderId: "${id}")`,
    `refundOrder(orderId: "${id}", amount: "2.50", idempotencyKey: "first")`,
    `cancelOrder(orderId: "${id}")`,
  ]) {
    await shop.seller.run(`mutation { ${call} { id } }`);
    await drained(world);
  }

  const texts = [
    'The order of 20.00 USD from “Corner Shop”, made through “Lunch”, was fulfilled.',
    '2.50 USD of the order from “Corner Shop”, made through “Lunch”, was refunded.\n\nThe money went back to the wallets that paid.',
    'The order of 20.00 USD from “Corner Shop”, made through “Lunch”, was cancelled.\n\nThe money went back to the wallets that paid.',
  ];
  expect([host, payer, onlooker].map(({ email }) => smtp.to(email).map(({ text }) => text))).toEqual([
    texts,
    texts,
    [],
  ]);
});

test('while the mail server is down the token is sealed, and what has not ended goes later', async ({ world }) => {
  const [team, email, revokedEmail] = [await newTeam(world), newAddress(), newAddress()];
  smtp.isDown = true;
  onTestFinished(() => void (smtp.isDown = false));

  const [{ token }, revoked] = [await team.invite({ email }), await team.invite({ email: revokedEmail })];
  await team.admin.run(MembershipRevokeDocument, { invitationId: revoked.id });
  await expect.poll(() => failures(world).length).toBeGreaterThanOrEqual(2);

  const stored = JSON.stringify([await queueOf(world), world.logs]);
  expect([stored.includes('sealedToken'), stored.includes(token), stored.includes(email)]).toEqual([
    true,
    false,
    false,
  ]);
  smtp.isDown = false;
  await world.pass(HOUR);
  await drained(world);
  expect([smtp.to(email), smtp.to(revokedEmail)]).toMatchObject([[{ text: expect.stringContaining(token) }], []]);
});

test('an address refused for good is given up, and one refused for now after three days', async ({ world }) => {
  const [team, unknown, full, fine] = [await newTeam(world), newAddress(), newAddress(), newAddress()];
  smtp.refusals.set(unknown, 550).set(full, 452);

  for (const email of [unknown, full, fine]) await team.invite({ email, expiresInHours: 336 });
  await smtp.received(fine);
  await expect.poll(() => failures(world)).toContainEqual(expect.objectContaining({ reason: 'EENVELOPE RCPT TO 452' }));
  await expect.poll(() => queueOf(world)).toHaveLength(1);
  await world.pass(73 * HOUR);

  await drained(world);
  const givenUp = world.logs.filter(({ msg }) => msg === 'A mail was given up');
  expect(givenUp.map(({ reason }) => reason)).toEqual(['EENVELOPE RCPT TO 550', 'too old']);
});

test("one user's invitations send 100 mails a day, also when the last ones race in two groups", async ({ world }) => {
  const [team, email] = [await newTeam(world), newAddress()];
  const other = new Club(world, (await newTeam(world)).groupId, team.admin);
  await (
    await world.admin()
  ).run(`mutation {
    addMembers(groupId: "${other.groupId}", members: [{ userId: "${team.admin.id}", role: ADMIN }]) { id } }`);
  const { id } = await team.invite();
  await world.sql(
    `INSERT INTO invitations SELECT (jsonb_populate_record(i, jsonb_build_object(
      'id', gen_random_uuid(), 'tokenHash', 'hash ' || n, 'isMailed', true))).*
    FROM invitations i, generate_series(1, 99) n WHERE id = $1`,
    [id],
  );

  const lock = await world.holdLocks('LOCK mail_queue IN SHARE MODE');
  const racing = Promise.all([team.invite({ email }), other.invite({ email })]);
  await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(2);
  await lock.release();
  await racing;
  await drained(world);
  expect(smtp.to(email)).toHaveLength(1);

  await world.pass(24 * HOUR);
  const source = `mutation { createInvitation(input: { groupId: "${team.groupId}", email: "${email}" }) { isMailed } }`;
  expect(await team.admin.run(source)).toEqual({ createInvitation: { isMailed: true } });
  await smtp.received(email, 2);
});

test('other mail passes the mails of a large group, and two servers send each once', async ({ world }) => {
  const second = await World.serve(world.databaseUrl, world.clock, { ...smtp.settings, JOIN_URL });
  onTestFinished(() => second.close());
  const { open, buy } = await market(world, { groupSize: 24 });
  const [buyers, team, email] = [
    await Promise.all(Array.from({ length: 24 }, () => reader(world))),
    await newTeam(world),
    newAddress(),
  ];
  const groupId = await open(1, buyers[0]);
  const held: (() => void)[] = [];
  smtp.beforeTaking = ({ to }) => to.includes(email) || new Promise<void>((take) => held.push(take));
  const takeAll = () => {
    smtp.beforeTaking = () => undefined;
    for (const take of held) take();
  };
  onTestFinished(takeAll);
  await Promise.all(buyers.slice(1).map((buyer) => buy(buyer, groupId, 1)));
  await expect.poll(() => held.length).toBeGreaterThanOrEqual(2);

  await team.invite({ email });
  held[0]!();
  await smtp.received(email);

  expect(held.length).toBeLessThan(12);
  await second.pass(0);
  takeAll();
  await drained(world);
  expect(buyers.map((buyer) => smtp.to(buyer.email).length)).toEqual(Array(24).fill(1));
});

test('mail survives a restart with another secret, and turning it on tells nothing of the past', async () => {
  const [database, clock, before, email] = [await createDatabase(), new TestClock(), newAddress(), newAddress()];
  onTestFinished(() => void database.drop());
  const silent = createServer((socket) => socket.on('error', () => undefined)).listen(0, '127.0.0.1');
  onTestFinished(() => void silent.close());
  await once(silent, 'listening');
  const SMTP_URL = `smtp://127.0.0.1:${(silent.address() as AddressInfo).port}`;

  const off = await World.serve(database.url, clock, {});
  const team = await newTeam(off);
  await team.invite({ email: before });
  await off.close();

  const hanging = await World.serve(database.url, clock, { ...smtp.settings, SMTP_URL });
  const connected = once(silent, 'connection');
  const { token } = await new Club(hanging, team.groupId, hanging.visitor(team.admin)).invite({ email });
  const [socket] = await connected;
  await Promise.all([hanging.close(), once(socket.resume(), 'close')]);

  const rotated = await World.serve(database.url, clock, { ...smtp.settings, JWT_SECRET: 'x'.repeat(32) });
  const [mail] = await smtp.received(email);
  await drained(rotated);
  await rotated.close();

  const world = await World.serve(database.url, clock, {});
  const [invitee, spareToken] = [await world.person({ email }), /^[\w-]{43}$/m.exec(mail!.text)![0]];
  await invitee.run(MembershipPreviewDocument, { codeOrToken: token });
  expect((await invitee.run(AcceptInvitationDocument, { token: spareToken })).acceptInvitation.id).toBe(team.groupId);
  expect(smtp.to(before)).toEqual([]);
  await world.close();
});

test.skipIf(!hasOpenssl).for([true, false])('it signs in over TLS that it can trust (implicit: %s)', async (secure) => {
  const { cert, key } = privateCertificate();
  const server = await SmtpStandIn.start({
    ...{ secure, cert, key, authOptional: false, disabledCommands: [] },
    onAuth: ({ username, password }, _session, done) =>
      done(password === 'p@ss' ? null : new Error('No'), { user: username }),
  });
  onTestFinished(() => server.close());
  async function send(password: string, query = '') {
    const url = `smtp${secure ? 's' : ''}://muster:${password}@127.0.0.1:${server.port}${query}`;
    const sender = new SmtpSender(url, 'muster@example.com');
    return sender.send('1', 'ann@example.com', { subject: 'Hi', text: 'Hi' }).finally(() => sender.close());
  }

  const trusting = '?tls.rejectUnauthorized=false';
  expect([await send('p%40ss'), await send('wrong', trusting), await send('p%40ss', trusting)]).toEqual([
    { scope: 'server', reason: expect.stringMatching(/^(ESOCKET|ETLS)/) },
    { scope: 'server', reason: 'EAUTH AUTH PLAIN 535' },
    null,
  ]);
  expect(server.mails).toMatchObject([{ messageId: '<1@example.com>' }]);
});

test.for([
  [{ SMTP_URL: 'smtp://mail' }, 'SMTP_URL needs MAIL_FROM'],
  [{ SMTP_URL: 'https://mail', MAIL_FROM: 'a@example.com' }, 'SMTP_URL must be a URL'],
  [{ SMTP_URL: 'smtp://mail', MAIL_FROM: 'Muster' }, 'MAIL_FROM must be an address'],
] as const)('the settings %j stop the start', ([env, message]) => {
  expect(() => readSettings(env)).toThrow(message);
});
