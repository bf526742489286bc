import { expect } from 'vitest';
import { PageOperations } from '../../docs/page-operations.js';
import {
  AttachmentAddDocument,
  CommentAddDocument,
  CommentDeleteDocument,
  CommentListDocument,
  DeleteGroupDocument,
} from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { test, type World } from '../../support/world.js';
import { attach, attachmentsOf, detach, open, PNG } from './receipts.js';
import { soloTrip, type Traveller, tripOfThree } from './trip.js';

const MINUTE_MS = 60_000;
const MEGABYTE = 1024 * 1024;

const bytes = (text: string) => Buffer.from(text, 'latin1');

async function dinner(world: World) {
  const people = await tripOfThree(world);
  return { ...people, expense: await people.ann.add('30') };
}

async function comment({ person }: Traveller, expense: { id: string }, text: string, idempotencyKey?: string) {
  return (await person.run(CommentAddDocument, { expenseId: expense.id, text, idempotencyKey })).addComment;
}

test('a link gives the same bytes on every server, without a token, for 15 minutes', async ({ world }) => {
  const { ann, bob, expense } = await dinner(world);
  const other = await world.sibling({ PUBLIC_URL: 'https://api.example/' });

  const added = await attach(bob.person, expense);

  expect(added).toMatchObject({
    fileName: 'bill.png',
    contentType: 'image/png',
    bytes: 20,
    createdBy: { name: 'Bob' },
  });
  expect(added.url).toMatch(/^\/attachments\//);
  expect((await attachmentsOf(other.visitor(ann.person), expense))[0]!.url).toMatch(/^https:\/\/api\.example\/att/);
  expect(await open(other, added)).toMatchObject({ status: 200, content: PNG });
  world.clock.advance(14 * MINUTE_MS);
  expect((await open(world, added)).status).toBe(200);
  world.clock.advance(MINUTE_MS);
  expect((await open(world, added)).status).toBe(403);
  world.clock.advance(-15 * MINUTE_MS);
});

test('a link opens nothing once a part of it is changed or missing', async ({ world }) => {
  const { ann, expense } = await dinner(world);
  const [{ id, url }, second] = [await attach(ann.person, expense), await attach(ann.person, expense)];

  const links = [
    url.replace('expires=', 'expires=1'),
    url.replace(id, second.id),
    url.slice(0, -1),
    url.replace(/\?.*/, ''),
    url.replace(id, 'nonsense'),
  ];

  const answers = await Promise.all(links.map((link) => open(world, { url: link })));
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 404]);
});

test('a file is typed by its first bytes, and served so that no browser runs it', async ({ world }) => {
  const { ann, expense } = await dinner(world);
  const typeOf = async (start: string) => (await attach(ann.person, expense, bytes(start), 'scan')).contentType;

  expect(await typeOf('\xff\xd8\xff\xe0')).toBe('image/jpeg');
  expect(await typeOf('RIFF\n\0\0\0WEBPVP8 ')).toBe('image/webp');
  expect(await typeOf('\0\0\0\x18ftypheic\0\0\0\0mif1heic')).toBe('image/heic');
  expect(await typeOf('\0\0\0\x18ftypmif1\0\0\0\0mif1heic')).toBe('image/heic');
  for (const start of ['', '<svg></svg>', 'GIF89a', 'RIFF\0\0\0\0WAVE', '\0\0\0\x18ftypmif1\0\0\0\0mif1avif']) {
    expect(await outcome(typeOf(start)), start).toBe('INVALID_FILE');
  }

  const pdf = await attach(ann.person, expense, bytes('%PDF-1.7'), `Crêpes "Ann's".html`);
  expect((await open(world, pdf)).headers).toMatchObject({
    'content-type': 'application/pdf',
    'content-disposition': "attachment; filename*=UTF-8''Cr%C3%AApes%20%22Ann%27s%22.html.pdf",
    'content-security-policy': "default-src 'none'; sandbox",
    'x-content-type-options': 'nosniff',
    'cache-control': 'private, no-store',
  });
});

test('a bad name or bad base64 is refused, and a data URL is taken', async ({ world }) => {
  const { ann, expense } = await dinner(world);
  const send = (fileName: string, base64: string) =>
    ann.person.run(AttachmentAddDocument, { expenseId: expense.id, fileName, base64 });
  const dataUrl = `data:text/html;base64,${PNG.toString('base64')}`;

  for (const name of [' ', 'two\nlines', 'x'.repeat(256)]) {
    expect(await refusal(send(name, dataUrl))).toMatchObject({ code: 'INVALID_INPUT', field: 'fileName' });
  }
  expect(await refusal(send('bill', 'not base64!'))).toMatchObject({ code: 'INVALID_INPUT', field: 'base64' });
  expect((await send('bill', dataUrl)).addAttachment).toMatchObject({ contentType: 'image/png', bytes: 20 });
});

test('a file has up to 5 MB, and a group up to 500', async ({ world }) => {
  const { ann, expense } = await dinner(world);
  const ofSize = (size: number) => Buffer.concat([PNG], size);

  const largest = await attach(ann.person, expense, ofSize(5 * MEGABYTE));
  expect((await open(world, largest)).content.equals(ofSize(5 * MEGABYTE))).toBe(true);
  expect(await outcome(attach(ann.person, expense, ofSize(5 * MEGABYTE + 1)))).toBe('LIMIT_EXCEEDED');

  await world.sql('UPDATE expense_attachments SET bytes = $2 WHERE id = $1', [largest.id, 500 * MEGABYTE - 20]);
  const taxi = await ann.add('9');
  await attach(ann.person, taxi);
  expect(await refusal(attach(ann.person, taxi))).toMatchObject({ code: 'LIMIT_EXCEEDED', limit: 500 * MEGABYTE });
  await detach(ann.person, largest);
  expect(await outcome(attach(ann.person, taxi))).toBe('OK');
});

test('of three files that race for the tenth place, one gets it', async ({ world }) => {
  const { trip, ann, bob, cat, expense } = await dinner(world);
  for (let count = 0; count < 9; count++) await attach(ann.person, expense);

  const racing = () => outcomes([ann, bob, cat].map(({ person }) => attach(person, expense)));

  expect(await world.race(trip.id, racing, 3)).toEqual({ OK: 1, LIMIT_EXCEEDED: 2 });
  expect(await attachmentsOf(ann.person, expense)).toHaveLength(10);
});

test('deleting a file, its expense or its group stops the link and drops the bytes', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const [lunch, taxi] = [await ann.add('5'), await ann.add('9')];
  const files = [await attach(ann.person, lunch), await attach(ann.person, lunch), await attach(ann.person, taxi)];
  const statuses = async () => (await Promise.all(files.map((file) => open(world, file)))).map(({ status }) => status);

  expect(await detach(ann.person, files[0]!)).toEqual({ attachments: [{ id: files[1]!.id }] });
  expect(await outcome(detach(ann.person, files[0]!))).toBe('NOT_FOUND');
  await ann.edit(lunch, { description: 'Lunch' });
  expect(await statuses()).toEqual([404, 200, 200]);
  await ann.delete(lunch);
  expect(await statuses()).toEqual([404, 404, 200]);
  expect(await outcome(attach(ann.person, lunch))).toBe('NOT_FOUND');
  await ann.person.run(DeleteGroupDocument, { groupId: trip.id });
  expect(await statuses()).toEqual([404, 404, 404]);
  expect(await outcome(attach(ann.person, taxi))).toBe('GROUP_NOT_OPEN');
  expect(await world.sql('SELECT FROM attachment_contents WHERE id = ANY($1)', [files.map(({ id }) => id)])).toEqual(
    [],
  );
});

test('comments come in pages, oldest first, and a retry adds none', async ({ world }) => {
  const { ann, bob, cat, expense } = await dinner(world);
  const first = await comment(bob, expense, ' <b>Wine</b> too? ', 'key');
  await comment(ann, expense, 'Yes');
  await comment(cat, expense, '🍷'.repeat(1000));
  const page = async (after?: string | null) =>
    (await cat.person.run(CommentListDocument, { id: expense.id, first: 2, after })).expense!.comments;

  expect(await comment(bob, expense, ' <b>Wine</b> too? ', 'key')).toEqual(first);
  expect(await outcome(comment(bob, expense, 'Beer?', 'key'))).toBe('IDEMPOTENCY_CONFLICT');
  for (const text of [' ', 'x'.repeat(1001), 'a\0b']) {
    expect(await refusal(comment(bob, expense, text))).toMatchObject({ code: 'INVALID_INPUT', field: 'text' });
  }

  const { totalCount, nodes, pageInfo } = await page();
  expect(totalCount).toBe(3);
  expect(nodes).toEqual([
    { text: '<b>Wine</b> too?', author: { name: 'Bob' } },
    { text: 'Yes', author: { name: 'Ann' } },
  ]);
  expect(await page(pageInfo.endCursor)).toMatchObject({
    nodes: [{ author: { name: 'Cat' } }],
    pageInfo: { hasNextPage: false },
  });

  await ann.delete(expense);
  expect(await outcome(comment(bob, expense, 'Gone?'))).toBe('NOT_FOUND');
  expect((await page()).totalCount).toBe(3);
});

test('a comment is deleted once, and the log keeps no text and no file name', async ({ world }) => {
  const { trip, ann, bob, expense } = await dinner(world);
  const { id: commentId } = await comment(bob, expense, 'Private words');
  await detach(bob.person, await attach(bob.person, expense, PNG, 'private.png'));

  const racing = () => outcomes([ann, bob].map(({ person }) => person.run(CommentDeleteDocument, { commentId })));

  expect(await world.race(trip.id, racing)).toEqual({ OK: 1, NOT_FOUND: 1 });
  expect(
    await world.sql('SELECT type, details FROM group_events WHERE "subjectId" = $1 ORDER BY version OFFSET 1', [
      expense.id,
    ]),
  ).toEqual(
    ['COMMENT_ADDED', 'ATTACHMENT_ADDED', 'ATTACHMENT_DELETED', 'COMMENT_DELETED'].map((type) => ({
      type,
      details: { title: 'Dinner' },
    })),
  );
});

test.for([
  ['all its bytes', `UPDATE attachment_contents SET content = 'cut' WHERE id = $1`],
  ['all its bytes', 'DELETE FROM attachment_contents WHERE id = $1'],
  [
    'an expense of its group',
    'UPDATE expense_attachments a SET "expenseId" = e.id FROM expenses e WHERE a.id = $1 AND e."groupId" = a."groupId" AND e."deletedAt" IS NOT NULL',
  ],
])('the audit reports an attachment without %s (%#)', async ([rule, damage], { world }) => {
  const { ann } = await soloTrip(world);
  await ann.delete(await ann.add('1'));
  const { id } = await attach(ann.person, await ann.add('2'));

  await world.sql(damage!, [id]);
  const findings = await world.app.audit();
  await detach(ann.person, { id });

  expect(findings).toEqual([{ rule: expect.stringContaining(rule!), ids: [id] }]);
});

test('the operations of the manual on receipts run in order', async ({ world }) => {
  const page = new PageOperations('docs/expenses.md', 'Receipts and comments');
  const { bob, expense } = await dinner(world);

  expect(await page.run(bob.person, 'AttachReceipt', { expenseId: expense.id, base64: '/9j/4A==' })).toMatchObject({
    contentType: 'image/jpeg',
  });
  expect(await page.run(bob.person, 'AskAboutIt', { expenseId: expense.id })).toMatchObject({
    author: { name: 'Bob' },
  });
  expect(page.namesLeft).toEqual([]);
});
